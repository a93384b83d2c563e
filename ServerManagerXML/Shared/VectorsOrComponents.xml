<!-- The field, where a sample may be one component of a vector. -->
<Shared>
  <StringVectorProperty name="Vectors" label="Vectors" command="SetInputArrayToProcess"
                        number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                        default_values="0;0;0;0;Automatic" default_values_delimiter=";">
    <SampleArrayDomain name="array_list" input_domain_name="either">
      <RequiredProperties>
        <Property name="Input" function="Input"/>
        <Property name="Directions" function="ScalarsNeed"/>
      </RequiredProperties>
    </SampleArrayDomain>
    <Documentation>
      The sampled field: a point or cell array of 2 or 3 components. With Directions, a scalar:
      the component along each.
    </Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="Directions" label="Directions" command="SetInputArrayToProcess"
                        number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                        default_values="2;0;0;0;None" default_values_delimiter=";">
    <SampleArrayDomain name="array_list" input_domain_name="vectors" none_string="None">
      <RequiredProperties>
        <Property name="Input" function="Input"/>
      </RequiredProperties>
    </SampleArrayDomain>
    <Documentation>
      If set, each sample gives only its component along this direction, as with face-normal
      velocities, radar or lidar. Their lengths do not matter.
    </Documentation>
  </StringVectorProperty>
</Shared>
