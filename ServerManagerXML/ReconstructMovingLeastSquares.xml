<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReconstructMovingLeastSquares" label="Reconstruct Moving Least Squares"
                 class="vtkReconstructMovingLeastSquares">
      <Documentation short_help="A smooth field by moving least squares."
                     long_help="A smooth field on a grid, by a new polynomial fit at every node.">
        Gives at each node the value of the polynomial that best fits the samples around it. The
        Jacobian is the full derivative, that of the weights included. A number left at -1 is chosen
        from the data, and reported in the field data.
      </Documentation>
      <Include name="SamplesInput"/>
      <Include name="VectorsOrComponents"/>
      <Include name="Screening"/>
      <PropertyGroup label="Samples">
        <Property name="Vectors"/>
        <Property name="Directions"/>
        <Property name="Scalars"/>
        <Property name="Weights"/>
        <Property name="SampleUncertainty"/>
        <Property name="RejectOutliers"/>
        <Property name="SmoothingLength"/>
        <Property name="NoiseCorrelationLength"/>
        <Property name="LargestGap"/>
        <Property name="Dimensionality"/>
        <Property name="PlaneNormal"/>
      </PropertyGroup>
      <IntVectorProperty name="Weighting" label="Weighting"
                         command="SetWeighting"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Compact"/>
          <Entry value="1" text="Inverse Distance"/>
          <Entry value="2" text="Global"/>
        </EnumerationDomain>
        <Documentation>
          Compact weights reach a few neighbours, and adapt to the density. Inverse Distance weights
          every equation by 1/(r^2 + Epsilon^2). Global is one least-squares polynomial.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Degree" label="Degree"
                         command="SetDegree"
                         number_of_elements="1" default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          The degree of the polynomial, 0 to 3. At -1 it is chosen by cross-validation for compact
          weights, and is 1 for the others.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Neighbors" label="Neighbors"
                         command="SetNeighbors"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The number of samples that the support adapts to hold. More is smoother. At -1 it is
          chosen by cross-validation.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="Weighting" value="0"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="Radius" value="-1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="Radius" label="Radius"
                            command="SetRadius"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          A fixed radius for the support, in the input's units, in place of Neighbors. At -1 the
          radius adapts.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Weighting" values="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="BackgroundWeight" label="Background Weight"
                            command="SetBackgroundWeight"
                            number_of_elements="1" default_values="0.02" panel_visibility="advanced">
        <Documentation>
          A partition of unity fit counts as a sample of this weight at each node, and so fills gaps
          that are wider than the support. 0 gives plain moving least squares, which falls to zero
          there.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Weighting" values="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Epsilon" label="Epsilon"
                            command="SetEpsilon"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The length, in the input's units, in the weight 1/(r^2 + Epsilon^2). Below the samples'
          spacing it gives bumps. At -1 it is 1.5 spacings.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Weighting" values="1"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Method">
        <Property name="Weighting"/>
        <Property name="Degree"/>
        <Property name="Neighbors"/>
        <Property name="Radius"/>
        <Property name="BackgroundWeight"/>
        <Property name="Epsilon"/>
      </PropertyGroup>
      <Include name="Grid"/>
      <Include name="Output"/>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <Representation view="RenderView" type="FieldImageRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
