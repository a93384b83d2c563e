<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="ArrowsRepresentation" class="vtkArrowsRepresentation"
                         base_proxygroup="representations" base_proxyname="SurfaceRepresentation"
                         processes="client|renderserver|dataserver">
      <DoubleVectorProperty name="ArrowLength" label="Arrow Length" command="SetArrowLength"
                            number_of_elements="1" default_values="1">
        <Documentation>
          The length of a fast vector's arrow, in spacings of the samples. Gross errors are cut
          short, and a cross marks a vector that is invalid or has no confidence.
        </Documentation>
      </DoubleVectorProperty>
    </RepresentationProxy>
    <!-- One more choice in the menu of any polygonal data. -->
    <Extension name="GeometryRepresentation">
      <RepresentationType subproxy="ArrowsRepresentation" subtype="Surface" text="Arrows"/>
      <IntVectorProperty name="ArrowsStyle" number_of_elements="1" default_values="1"
                         panel_visibility="never">
        <ArrowsStyleDomain name="style"/>
      </IntVectorProperty>
      <SubProxy>
        <Proxy name="ArrowsRepresentation" proxygroup="representations"
               proxyname="ArrowsRepresentation"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Arrows">
            <Property name="ArrowLength"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="Representation" value="Arrows"/>
            </Hints>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
