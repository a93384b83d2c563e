<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ProbeReconstruction" label="Probe Reconstruction"
                 class="vtkProbeReconstruction">
      <Documentation short_help="The fitted field at the points of a dataset."
                     long_help="Evaluates the fitted field, exactly, at the points of a dataset.">
        Gives the Destination with the image's arrays evaluated at its points, from the fit itself
        if the image comes from a reconstruction filter, and by cubic splines otherwise. If the
        Destination has vectors, Residual is those less the image's.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
          <DataType value="vtkStructuredGrid"/>
        </DataTypeDomain>
        <Documentation>The image from a reconstruction filter, or any other.</Documentation>
      </InputProperty>
      <InputProperty name="Destination" label="Destination" command="SetDestinationConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The dataset at whose points to evaluate the field.</Documentation>
      </InputProperty>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
