<!-- The input of the filters that analyse a vector image. -->
<Shared>
  <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
    <ProxyGroupDomain name="groups">
      <Group name="sources"/>
      <Group name="filters"/>
    </ProxyGroupDomain>
    <DataTypeDomain name="input_type" composite_data_supported="0">
      <DataType value="vtkImageData"/>
      <DataType value="vtkStructuredGrid"/>
    </DataTypeDomain>
    <InputArrayDomain name="vectors" attribute_type="point" number_of_components="2,3"/>
    <Documentation>
      A flat or solid image with vectors at its points, or the evenly spaced grid that Transform
      makes of one.
    </Documentation>
  </InputProperty>
  <!-- With an empty default, paraview.simple would take an array of the active source. -->
  <StringVectorProperty name="Vectors" label="Vectors" command="SetInputArrayToProcess"
                        number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                        default_values="0;0;0;0;Automatic" default_values_delimiter=";">
    <SampleArrayDomain name="array_list" input_domain_name="vectors">
      <RequiredProperties>
        <Property name="Input" function="Input"/>
      </RequiredProperties>
    </SampleArrayDomain>
    <Documentation>The field: a point array of 2 or 3 components.</Documentation>
  </StringVectorProperty>
</Shared>
