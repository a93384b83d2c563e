<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <!-- ParaView's display of polygonal data, with points that can be seen on a coloured field. -->
    <PVRepresentationProxy name="MarkerRepresentation" class="vtkPVCompositeRepresentation"
                           base_proxygroup="representations"
                           base_proxyname="GeometryRepresentation"
                           processes="client|renderserver|dataserver">
      <IntVectorProperty name="MarkerStyle" number_of_elements="1" default_values="1"
                         panel_visibility="never">
        <MarkerStyleDomain name="style"/>
      </IntVectorProperty>
    </PVRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
