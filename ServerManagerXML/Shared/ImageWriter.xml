<!-- The properties of vtkFieldImageWriter. -->
<Shared>
  <InputProperty name="Input" label="Input" command="SetInputConnection" panel_visibility="never">
    <DataTypeDomain name="input_type" composite_data_supported="0">
      <DataType value="vtkImageData"/>
    </DataTypeDomain>
    <InputArrayDomain name="points" attribute_type="point" optional="1"/>
    <Documentation>The image from a reconstruction filter, or any other.</Documentation>
  </InputProperty>
  <StringVectorProperty name="FileName" label="File Name" command="SetFileName"
                        number_of_elements="1" panel_visibility="never">
    <Documentation>The file to write.</Documentation>
  </StringVectorProperty>
  <IntVectorProperty name="WriteTimeSteps" label="Write Time Steps" command="SetWriteTimeSteps"
                     number_of_elements="1" default_values="1">
    <BooleanDomain name="bool"/>
    <Documentation>Whether the file holds all time steps, or only the present one.</Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="PointDataArrays" label="Point Data Arrays" command="AddPointDataArray"
                        clean_command="ClearPointDataArrays" repeat_command="1"
                        number_of_elements_per_command="1">
    <SampleArrayDomain name="array_list" input_domain_name="points">
      <RequiredProperties>
        <Property name="Input" function="Input"/>
      </RequiredProperties>
    </SampleArrayDomain>
    <Documentation>The arrays to save, with their masks. If none is chosen, all are.</Documentation>
  </StringVectorProperty>
</Shared>
