<!-- What joins an image's lengths and speeds to the times of its steps. -->
<Shared>
  <DoubleVectorProperty name="LengthScale" label="Length Scale" command="SetLengthScale"
                        number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <Documentation>
      What turns the coordinates into the velocity's unit of length, to follow the flow from one
      time step to the next: 0.001 for millimetres with metres a second. At -1 the file's units say.
    </Documentation>
  </DoubleVectorProperty>
</Shared>
