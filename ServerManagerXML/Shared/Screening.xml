<!-- Which samples vtkReconstructionAlgorithm trusts, and how it sees them. -->
<Shared>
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
      2D flattens the samples along their thinnest axis; 3D never does. Automatic flattens them
      if they lie in a plane, or very nearly.
    </Documentation>
  </IntVectorProperty>
</Shared>
