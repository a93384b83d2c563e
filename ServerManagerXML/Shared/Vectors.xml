<!-- The field, where samples are whole vectors. -->
<Shared>
  <StringVectorProperty name="Vectors" label="Vectors" command="SetInputArrayToProcess"
                        number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                        default_values="0;0;0;0;Automatic" default_values_delimiter=";">
    <SampleArrayDomain name="array_list" input_domain_name="vectors">
      <RequiredProperties>
        <Property name="Input" function="Input"/>
      </RequiredProperties>
    </SampleArrayDomain>
    <Documentation>
      The sampled field: a point or cell array of 2 or 3 components.
    </Documentation>
  </StringVectorProperty>
</Shared>
