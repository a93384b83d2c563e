<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReconstructMatrixKernel" label="Reconstruct Matrix Kernel"
                 class="vtkReconstructMatrixKernel">
      <Documentation short_help="The most accurate field; divergence-free or curl-free if asked."
                     long_help="A smooth field on a grid from matrix-valued kernels, tuned from the data.">
        Fits a sum of matrix-valued kernels (Macedo and Castro, 2008). It is the most accurate of
        the reconstruction filters, can make the field exactly divergence-free or curl-free, and
        predicts its own error as Uncertainty. A number left at -1 is chosen from the data, and
        reported in the field data.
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
      <IntVectorProperty name="Constraint" label="Constraint"
                         command="SetConstraint"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Divergence Free"/>
          <Entry value="2" text="Curl Free"/>
          <Entry value="3" text="Componentwise"/>
        </EnumerationDomain>
        <Documentation>
          Divergence Free and Curl Free hold to round-off. None learns how near the flow is to
          either. Componentwise fits each component by itself.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Kernel" label="Kernel"
                         command="SetKernel"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="-1" text="Automatic"/>
          <Entry value="0" text="Gaussian"/>
          <Entry value="1" text="Inverse Multiquadric"/>
          <Entry value="2" text="Wendland"/>
          <Entry value="3" text="Matern 5/2"/>
          <Entry value="4" text="Matern 7/2"/>
          <Entry value="5" text="Matern 9/2"/>
        </EnumerationDomain>
        <Documentation>
          The potential that the kernel is derived from. Automatic takes the one that explains the
          samples best, or the Gaussian if Sigma is set.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Sigma" label="Sigma"
                            command="SetSigma"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The kernel's length, in the input's units; for Wendland, the radius of its support. At -1
          it is chosen from place to place.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Lambda" label="Lambda"
                            command="SetLambda"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The weight of the field's norm beside the mean loss. More is smoother. At -1 it
          follows the noise from place to place.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Gamma" label="Gamma"
                            command="SetGamma"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The share of the curl-free kernel, from 0 to 1. At -1 it is learned.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Constraint" values="0"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Loss" label="Loss"
                         command="SetLoss"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Squared"/>
          <Entry value="1" text="Epsilon Insensitive"/>
          <Entry value="2" text="Epsilon Insensitive Max"/>
        </EnumerationDomain>
        <Documentation>
          Squared is by far the fastest. The other two are the mean and the largest of the
          components' errors beyond Epsilon: duals (4) and (5) of Macedo and Castro (2008).
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Epsilon" label="Epsilon"
                            command="SetEpsilon"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The error that costs nothing, in the units of the vectors. At -1 it follows the noise.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Loss" values="1 2"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="MaximumIterations" label="Maximum Iterations"
                         command="SetMaximumIterations"
                         number_of_elements="1" default_values="500" panel_visibility="advanced">
        <Documentation>
          The most steps that the solver takes in each fit. If that is too few, it warns.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Loss" values="1 2"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="Solver" label="Solver"
                         command="SetSolver"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="-1" text="Automatic"/>
          <Entry value="0" text="Global"/>
          <Entry value="1" text="Patches"/>
        </EnumerationDomain>
        <Documentation>
          Global is one dense fit, whose time grows with the cube of the samples. Patches is linear
          in them. Automatic is global up to 400 samples.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PatchSize" label="Patch Size"
                         command="SetPatchSize"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The number of samples that each patch fits, 16 to 1000. More is slower and a little more
          accurate. At -1 it is 128 to 192, or 96 where very dense samples were condensed, and
          twice that with Directions.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Solver" values="-1 1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="ComputeUncertainty" label="Compute Uncertainty"
                         command="SetComputeUncertainty"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="-1" text="Automatic"/>
          <Entry value="0" text="Off"/>
          <Entry value="1" text="On"/>
        </EnumerationDomain>
        <Documentation>
          Gives Uncertainty: the predicted RMS length of the velocity's error, in the units of the
          vectors. Automatic gives it up to 100,000 samples.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Decomposition" label="Decomposition"
                         command="SetDecomposition"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="-1" text="Automatic"/>
          <Entry value="0" text="Natural"/>
          <Entry value="1" text="Kernel"/>
        </EnumerationDomain>
        <Documentation>
          The definition of CurlFree and DivergenceFree. Natural derives them from the divergence.
          Kernel gives the kernel's own two parts, and takes a global fit. Automatic is Kernel if
          every time step is sure to be fitted globally.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Method">
        <Property name="Constraint"/>
        <Property name="Kernel"/>
        <Property name="Sigma"/>
        <Property name="Lambda"/>
        <Property name="Gamma"/>
        <Property name="Loss"/>
        <Property name="Epsilon"/>
        <Property name="MaximumIterations"/>
        <Property name="Solver"/>
        <Property name="PatchSize"/>
        <Property name="ComputeUncertainty"/>
        <Property name="Decomposition"/>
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
