<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReconstructRBF" label="Reconstruct RBF"
                 class="vtkReconstructRBF">
      <Documentation short_help="A smooth field by radial basis functions."
                     long_help="A smooth field on a grid by radial basis functions, exact or smoothed.">
        Fits each component with radial basis functions and a polynomial: exactly, with smoothing,
        or by weighted least squares on fewer centres (Smolik and Skala, 2019). Large inputs are
        fitted in blended patches. A number left at -1 is chosen from the data, and reported in the
        field data.
      </Documentation>
      <Include name="SamplesInput"/>
      <Include name="Vectors"/>
      <Include name="Screening"/>
      <PropertyGroup label="Samples">
        <Property name="Vectors"/>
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
      <IntVectorProperty name="Mode" label="Mode"
                         command="SetMode"
                         number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Interpolation"/>
          <Entry value="1" text="Smoothing"/>
          <Entry value="2" text="Approximation"/>
        </EnumerationDomain>
        <Documentation>
          Interpolation passes through every sample that is not rejected. Smoothing allows for
          noise. Approximation is a weighted least-squares fit on fewer centres.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Basis" label="Basis"
                         command="SetBasis"
                         number_of_elements="1" default_values="-1">
        <EnumerationDomain name="enum">
          <Entry value="-1" text="Automatic"/>
          <Entry value="0" text="Thin Plate"/>
          <Entry value="1" text="Cubic"/>
          <Entry value="2" text="Quintic"/>
          <Entry value="3" text="Gaussian"/>
          <Entry value="4" text="Inverse Quadric"/>
          <Entry value="5" text="Inverse Multiquadric"/>
          <Entry value="6" text="Multiquadric"/>
          <Entry value="7" text="Compact 1"/>
          <Entry value="8" text="Compact 2"/>
          <Entry value="9" text="Compact 3"/>
          <Entry value="10" text="Compact 4"/>
          <Entry value="11" text="Compact 5"/>
          <Entry value="12" text="Compact 6"/>
          <Entry value="13" text="Compact 7"/>
          <Entry value="14" text="Compact 8"/>
          <Entry value="15" text="Compact 9"/>
          <Entry value="16" text="Compact 10"/>
        </EnumerationDomain>
        <Documentation>
          The radial function. The compact ones are Smolik and Skala's ten. Automatic takes the
          likeliest of Thin Plate, Cubic, Quintic and Gaussian.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ShapeParameter" label="Shape Parameter"
                            command="SetShapeParameter"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The distance is multiplied by this, so its unit is one over length. A compact function's
          support has the radius one over it. At -1 it is chosen from the data.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Basis" values="0 1 2" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Polynomial" label="Polynomial"
                         command="SetPolynomial"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="-1" text="Automatic"/>
          <Entry value="0" text="None"/>
          <Entry value="1" text="Constant"/>
          <Entry value="2" text="Linear"/>
          <Entry value="3" text="Quadratic"/>
          <Entry value="4" text="Cubic"/>
        </EnumerationDomain>
        <Documentation>
          The polynomial that is added, and to which the coefficients are orthogonal. Automatic is
          linear, or quadratic for the quintic basis.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Smoothing" label="Smoothing"
                            command="SetSmoothing"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          Added to the diagonal of the matrix, in the units of the basis function, as SciPy's
          smoothing is. At -1 it follows the noise from place to place.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Mode" values="1 2"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfCenters" label="Number Of Centers"
                         command="SetNumberOfCenters"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          How many of the samples serve as centres. At -1, a quarter.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Mode" values="2"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="Solver" label="Solver"
                         command="SetSolver"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="-1" text="Automatic"/>
          <Entry value="0" text="Dense"/>
          <Entry value="1" text="Sparse"/>
          <Entry value="2" text="Patches"/>
        </EnumerationDomain>
        <Documentation>
          Dense and Sparse make one global fit; Sparse needs a compact basis. Patches takes time in
          proportion to the samples.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PatchSize" label="Patch Size"
                         command="SetPatchSize"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The number of centres in each patch, 16 to 1000. More is slower and a little more
          accurate. At -1 it is 160, 128 beyond 100,000 samples, or 64 for Approximation.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Solver" values="-1 2"/>
        </Hints>
      </IntVectorProperty>
      <PropertyGroup label="Method">
        <Property name="Mode"/>
        <Property name="Basis"/>
        <Property name="ShapeParameter"/>
        <Property name="Polynomial"/>
        <Property name="Smoothing"/>
        <Property name="NumberOfCenters"/>
        <Property name="Solver"/>
        <Property name="PatchSize"/>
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
