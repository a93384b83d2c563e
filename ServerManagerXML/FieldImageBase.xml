<ServerManagerConfiguration>
  <ProxyGroup name="vfr_bases">
    <!-- The properties of vtkFieldImageAlgorithm. -->
    <SourceProxy name="FieldImageBase" class="not-used">
      <InputProperty name="Input" label="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="vectors" attribute_type="any" number_of_components="2,3"
                          optional="1"/>
        <InputArrayDomain name="scalars" attribute_type="any" number_of_components="1"
                          optional="1"/>
        <InputArrayDomain name="either" attribute_type="any" number_of_components="1,2,3"/>
        <Documentation>The samples: the points or cells of any dataset.</Documentation>
      </InputProperty>
      <IntVectorProperty name="UseInputBounds" label="Use Input Bounds"
                         command="SetUseInputBounds"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Whether the grid spans the input. If not, it spans Sampling Bounds.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="SamplingBounds" label="Sampling Bounds"
                            command="SetSamplingBounds"
                            number_of_elements="6" default_values="0 1 0 1 0 1">
        <BoundsDomain name="bounds">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The box that the grid spans, in the input's units. A flat input gives a flat image in its
          own plane, whatever the bounds across it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="UseInputBounds" value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="SamplingDimensions" label="Sampling Dimensions"
                         command="SetSamplingDimensions"
                         number_of_elements="3" default_values="0 0 0">
        <IntRangeDomain name="range" min="0 0 0"/>
        <Documentation>
          The number of nodes along each axis. 0 is chosen from the spacing of the samples.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ComputeJacobian" label="Compute Jacobian"
                         command="SetComputeJacobian"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gives Jacobian: du/dx, du/dy, du/dz, dv/dx and so on, the exact derivatives of the fit.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ComputeAcceleration" label="Compute Acceleration"
                         command="SetComputeAcceleration"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gives Acceleration: the convective part, the Jacobian times the velocity.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ComputeDecomposition" label="Compute Decomposition"
                         command="SetComputeDecomposition"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gives DivergenceFree and CurlFree, which sum to Velocity.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ComputeVortexCriteria" label="Compute Vortex Criteria"
                         command="SetComputeVortexCriteria"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gives Divergence, Vorticity and QCriterion, and in 2D PhaseCosine.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="BlankUnsupported" label="Blank Unsupported"
                         command="SetBlankUnsupported"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Hides the nodes outside the samples and in solids, where vtkValidPointMask is 0.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="OutputPrecision" label="Output Precision"
                         command="SetOutputPrecision"
                         number_of_elements="1" default_values="2" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="2" text="Same As Input"/>
          <Entry value="0" text="Single"/>
          <Entry value="1" text="Double"/>
        </EnumerationDomain>
        <Documentation>
          The precision of the arrays. Integer input gives double. The fit is always in double.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Grid">
        <Property name="UseInputBounds"/>
        <Property name="SamplingBounds"/>
        <Property name="SamplingDimensions"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="ComputeJacobian"/>
        <Property name="ComputeAcceleration"/>
        <Property name="ComputeDecomposition"/>
        <Property name="ComputeVortexCriteria"/>
        <Property name="BlankUnsupported"/>
        <Property name="OutputPrecision"/>
      </PropertyGroup>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
