<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <!-- ParaView's display of an image, but starting as a surface. Its own starts as an outline or
         a slice; an outline gets no colours, and a RepresentationType hint comes too late. -->
    <PVRepresentationProxy name="FieldImageRepresentation" class="vtkPVCompositeRepresentation"
                           base_proxygroup="representations"
                           base_proxyname="UniformGridRepresentation"
                           processes="client|renderserver|dataserver">
      <StringVectorProperty name="Representation" label="Representation" override="1"
                            command="SetActiveRepresentation"
                            number_of_elements="1" default_values="Surface"
                            panel_widget="display_representation_selector">
        <RepresentationTypeDomain name="list">
          <RequiredProperties>
            <Property name="RepresentationTypesInfo" function="StringList"/>
          </RequiredProperties>
        </RepresentationTypeDomain>
        <Documentation>How the image is drawn.</Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>
      <IntVectorProperty name="VorticityStyle" number_of_elements="1" default_values="1"
                         panel_visibility="never">
        <VorticityStyleDomain name="style"/>
      </IntVectorProperty>
    </PVRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
