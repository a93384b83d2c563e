<!-- The units that the readers of tables find, and those that they give. -->
<Shared>
  <IntVectorProperty name="ConvertToSI" label="Convert To SI" command="SetConvertToSI"
                     number_of_elements="1" default_values="0">
    <BooleanDomain name="bool"/>
    <Documentation>
      Gives positions, velocities and accelerations in metres and seconds. With millimetres and
      metres a second, as PIV programs write, derivatives are otherwise 1000 times too small.
    </Documentation>
  </IntVectorProperty>
  <StringVectorProperty name="PositionUnit" label="Position Unit" command="SetPositionUnit"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <Documentation>The unit of the file's positions, such as mm, if it does not say.</Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="VelocityUnit" label="Velocity Unit" command="SetVelocityUnit"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <Documentation>The unit of the file's velocities, such as m/s, if it does not say.</Documentation>
  </StringVectorProperty>
  <DoubleVectorProperty name="PixelSize" label="Pixel Size" command="SetPixelSize"
                        number_of_elements="1" default_values="0" panel_visibility="advanced">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The metres in a pixel, for a file in pixels or with no units. It converts to SI. 0 is none.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="PulseDelay" label="Pulse Delay" command="SetPulseDelay"
                        number_of_elements="1" default_values="0" panel_visibility="advanced">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The seconds between the two images of a pair, for vectors that are displacements. 0 is none.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="PixelOrigin" label="Pixel Origin" command="SetPixelOrigin"
                        number_of_elements="2" default_values="0 0" panel_visibility="advanced">
    <Documentation>The x and y, as the file has them, that become the origin.</Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="FlipY" label="Flip Y" command="SetFlipY"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      For a file whose y runs down the image: changes the sign of y, and of the vectors along it.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="Projection" label="Projection" command="SetProjection"
                     number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <EnumerationDomain name="enum">
      <Entry value="-1" text="Automatic"/>
      <Entry value="0" text="None"/>
      <Entry value="1" text="Degrees To Metres"/>
      <Entry value="2" text="About Origin"/>
    </EnumerationDomain>
    <Documentation>
      Turns longitude and latitude into metres east and north of their centre. Automatic does so
      if the headings name them: for tracks always, and for samples with Convert To SI. About
      Origin puts the files of several readers on one map.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="ProjectionOrigin" label="Projection Origin"
                        command="SetProjectionOrigin" number_of_elements="2" default_values="0 0"
                        panel_visibility="advanced">
    <Documentation>The longitude and latitude of the map's centre.</Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Projection"
                               value="2"/>
    </Hints>
  </DoubleVectorProperty>
  <PropertyGroup label="Units">
    <Property name="ConvertToSI"/>
    <Property name="PositionUnit"/>
    <Property name="VelocityUnit"/>
    <Property name="PixelSize"/>
    <Property name="PulseDelay"/>
    <Property name="PixelOrigin"/>
    <Property name="FlipY"/>
    <Property name="Projection"/>
    <Property name="ProjectionOrigin"/>
  </PropertyGroup>
</Shared>
