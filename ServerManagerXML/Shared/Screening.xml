<!-- What else vtkReconstructionAlgorithm fits, which samples it trusts, and how it sees them. -->
<Shared>
  <StringVectorProperty name="Scalars" label="Scalars" command="AddScalars"
                        clean_command="ClearScalars" repeat_command="1"
                        number_of_elements_per_command="1" animateable="0">
    <SampleArrayDomain name="array_list" input_domain_name="any">
      <RequiredProperties>
        <Property name="Input" function="Input"/>
        <Property name="Vectors" function="Beside"/>
      </RequiredProperties>
    </SampleArrayDomain>
    <Hints>
      <WidgetHeight number_of_rows="4"/>
    </Hints>
    <Documentation>
      Further arrays, such as a temperature, to put on the same grid under their own names. Each
      has its own gaps and its own smoothing.
    </Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="Weights" label="Weights" command="SetInputArrayToProcess"
                        number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                        default_values="1;0;0;0;Confidence" default_values_delimiter=";">
    <SampleArrayDomain name="array_list" input_domain_name="scalars" none_string="None">
      <RequiredProperties>
        <Property name="Input" function="Input"/>
        <Property name="Vectors" function="Beside"/>
      </RequiredProperties>
    </SampleArrayDomain>
    <Documentation>
      Multiplies each sample's equation. Only ratios matter, and 0 leaves a gap to be filled.
    </Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="SampleUncertainty" label="Sample Uncertainty"
                        command="SetInputArrayToProcess" panel_visibility="advanced"
                        number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                        default_values="3;0;0;0;None" default_values_delimiter=";">
    <SampleArrayDomain name="array_list" input_domain_name="any" none_string="None">
      <RequiredProperties>
        <Property name="Input" function="Input"/>
        <Property name="Vectors" function="Beside"/>
      </RequiredProperties>
    </SampleArrayDomain>
    <Documentation>
      The standard deviation of each vector, or of its components, as PIV programs write it. Only
      ratios matter: the scale is found from the samples.
    </Documentation>
  </StringVectorProperty>
  <DoubleVectorProperty name="SmoothingLength" label="Smoothing Length" command="SetSmoothingLength"
                        number_of_elements="1" default_values="-1">
    <Documentation>
      The wavelength that keeps half its amplitude, in the units of the coordinates: the same in
      every place and frame. At -1 the smoothing follows the noise and the flow.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="NoiseCorrelationLength" label="Noise Correlation Length"
                        command="SetNoiseCorrelationLength"
                        number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <Documentation>
      How far the samples share their errors: for PIV, the side of the final window. 0 is for
      independent errors, and at -1 it is found from the samples. Where errors are shared on a grid,
      peak locking is looked for too, and removed.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="LargestGap" label="Largest Gap" command="SetLargestGap"
                        number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <Documentation>
      No node farther than this from a used sample is valid. At -1, holes and shadows are filled if
      samples lie on opposite sides of them, and empty margins are not.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="RejectOutliers" label="Reject Outliers"
                     command="SetRejectOutliers"
                     number_of_elements="1" default_values="1">
    <BooleanDomain name="bool"/>
    <Documentation>
      Leaves out vectors that disagree grossly with their neighbours.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Dimensionality" label="Dimensionality"
                     command="SetDimensionality"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Automatic"/>
      <Entry value="2" text="2D"/>
      <Entry value="3" text="3D"/>
    </EnumerationDomain>
    <Documentation>
      2D flattens the samples along their thinnest direction; 3D never does. Automatic flattens
      them if they lie in a plane of any orientation, or are the points of a 2D case that is one
      cell thick.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="PlaneNormal" label="Plane Normal" command="SetPlaneNormal"
                        number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
    <Documentation>
      Makes a 2D fit in the plane with this normal, midway through the samples. With 0 0 0 the
      plane is found from them.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
