<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AddWalls" label="Add Walls" class="vtkAddWalls">
      <Documentation short_help="Gives samples their walls."
                     long_help="Gives samples the walls that a reconstruction is to heed.">
        A reconstruction of the output drops the samples in the solid, masks it exactly, meets the
        condition on the walls and does not draw on samples across them. Apply it again for walls
        with another condition, and after any filter that moves the samples.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The samples.</Documentation>
      </InputProperty>
      <Include name="WallsInput"/>
      <IntVectorProperty name="Condition" label="Condition" command="SetCondition"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="No Slip"/>
          <Entry value="1" text="Slip"/>
          <Entry value="2" text="Mask Only"/>
        </EnumerationDomain>
        <Documentation>
          With No Slip the fluid moves with the wall. With Slip it only does not cross it, which
          suits a boundary layer that is thinner than the samples' spacing. Mask Only sets no
          condition.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="WallVelocity" label="Wall Velocity"
                            command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" animateable="0"
                            default_values="0;1;0;0;Automatic" default_values_delimiter=";">
        <SampleArrayDomain name="array_list" input_domain_name="wall_vectors"
                           none_string="Automatic">
          <RequiredProperties>
            <Property name="Walls" function="Input"/>
          </RequiredProperties>
        </SampleArrayDomain>
        <Documentation>
          The point array of Walls that has their velocity. Automatic takes WallVelocity, Velocity
          or U, or else the motion of their points from one time step to the next.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="LengthScale" label="Length Scale" command="SetLengthScale"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          For walls that move by their points: 0.001 if those are in millimetres and the velocity
          in metres a second. At -1 it follows from the file's units, or is 1 if it gave none.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <RepresentationType view="RenderView" type="Arrows"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
