<!-- How the readers of text tables find dates, numbers and vectors. -->
<Shared>
  <IntVectorProperty name="DateOrder" label="Date Order" command="SetDateOrder"
                     number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <EnumerationDomain name="enum">
      <Entry value="-1" text="Automatic"/>
      <Entry value="0" text="Day First"/>
      <Entry value="1" text="Month First"/>
    </EnumerationDomain>
    <Documentation>
      How to read 01/02/2024. Automatic needs a day above 12 somewhere in the file.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="DecimalMark" label="Decimal Mark" command="SetDecimalMark"
                     number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <EnumerationDomain name="enum">
      <Entry value="-1" text="Automatic"/>
      <Entry value="0" text="Point"/>
      <Entry value="1" text="Comma"/>
    </EnumerationDomain>
    <Documentation>Whether one and a half is written 1.5 or 1,5.</Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="PositionColumns" label="Position Columns"
                        command="AddPositionColumn" clean_command="ClearPositionColumns"
                        repeat_command="1" number_of_elements="0"
                        number_of_elements_per_command="1" panel_visibility="advanced">
    <Documentation>
      The columns of x, y and z: two or three headings, or numbers from 1. An empty entry is a
      coordinate of 0. With no entries, the usual headings are looked for.
    </Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="VelocityColumns" label="Velocity Columns"
                        command="AddVelocityColumn" clean_command="ClearVelocityColumns"
                        repeat_command="1" number_of_elements="0"
                        number_of_elements_per_command="1" panel_visibility="advanced">
    <Documentation>
      The columns of the velocity along x, y and z, given as Position Columns are.
    </Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="AccelerationColumns" label="Acceleration Columns"
                        command="AddAccelerationColumn" clean_command="ClearAccelerationColumns"
                        repeat_command="1" number_of_elements="0"
                        number_of_elements_per_command="1" panel_visibility="advanced">
    <Documentation>
      The columns of the acceleration along x, y and z, given as Position Columns are.
    </Documentation>
  </StringVectorProperty>
  <!-- The panel shows no label on a list, so each has a group to name it. -->
  <PropertyGroup label="Position Columns">
    <Property name="PositionColumns"/>
  </PropertyGroup>
  <PropertyGroup label="Velocity Columns">
    <Property name="VelocityColumns"/>
  </PropertyGroup>
  <PropertyGroup label="Acceleration Columns">
    <Property name="AccelerationColumns"/>
  </PropertyGroup>
</Shared>
