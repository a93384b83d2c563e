<!-- The arrays of vtkFieldImageAlgorithm. -->
<Shared>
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
  <IntVectorProperty name="ComputeSwirlingStrength" label="Compute Swirling Strength"
                     command="SetComputeSwirlingStrength"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Gives SwirlingStrength: the imaginary part of the Jacobian's complex eigenvalues. It is above
      0 in a vortex, and 0 in plain shear.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="ComputeLambda2" label="Compute Lambda2"
                     command="SetComputeLambda2"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Gives Lambda2, the criterion of Jeong and Hussain. It is below 0 in a vortex.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="ComputeStrainRate" label="Compute Strain Rate"
                     command="SetComputeStrainRate"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Gives StrainRate, the symmetric part of the Jacobian: XX, YY, ZZ, XY, YZ, XZ.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="BlankUnsupported" label="Blank Unsupported"
                     command="SetBlankUnsupported"
                     number_of_elements="1" default_values="1" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Hides the nodes outside the samples and in solids, where vtkValidPointMask is 0. If those are
      most of the box, Speed, Divergence and the scalar vortex criteria are 0 there, so that
      contours end at the mask.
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
  <PropertyGroup label="Output">
    <Property name="ComputeJacobian"/>
    <Property name="ComputeAcceleration"/>
    <Property name="ComputeDecomposition"/>
    <Property name="ComputeVortexCriteria"/>
    <Property name="ComputeSwirlingStrength"/>
    <Property name="ComputeLambda2"/>
    <Property name="ComputeStrainRate"/>
    <Property name="BlankUnsupported"/>
    <Property name="OutputPrecision"/>
  </PropertyGroup>
</Shared>
