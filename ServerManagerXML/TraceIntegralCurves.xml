<ServerManagerConfiguration>
  <ProxyGroup name="extended_sources">
    <!-- ParaView's line of seeds has 1001, whose curves merge into a sheet. -->
    <SourceProxy name="IntegralCurveSeedLine" label="Line" class="vtkLineSource"
                 base_proxygroup="extended_sources" base_proxyname="HighResLineSource">
      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution" override="1"
                         number_of_elements="1" default_values="50">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The number of intervals between the seeds.</Documentation>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>
  <ProxyGroup name="filters">
    <SourceProxy name="TraceIntegralCurves" label="Trace Integral Curves"
                 class="vtkTraceIntegralCurves">
      <Documentation short_help="Streamlines or pathlines from a line or a cloud of seeds."
                     long_help="Streamlines or pathlines of the fit, from a line or a cloud of seeds.">
        Traces the curves that are everywhere tangent to the field, from a line or a cloud of seeds.
        It uses the fit itself if the image comes from a reconstruction filter, and a cubic spline
        through the nodes otherwise. Each line says why it ends. With Curve Type it gives the paths
        of particles through a time series instead.
      </Documentation>
      <Include name="ImageInput"/>
      <InputProperty name="SeedType" label="Seed Type" command="SetSourceConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
        </ProxyGroupDomain>
        <ProxyListDomain name="proxy_list">
          <Proxy group="extended_sources" name="IntegralCurveSeedLine"/>
          <Proxy group="extended_sources" name="PointSource"/>
        </ProxyListDomain>
        <Documentation>
          Where the curves start. On a flat image, seeds are moved onto its plane.
        </Documentation>
      </InputProperty>
      <PropertyGroup label="Seeds">
        <Property name="SeedType"/>
      </PropertyGroup>
      <Include name="Integration"/>
      <Include name="LengthScale"/>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
      </Hints>
    </SourceProxy>
    <SourceProxy name="TraceIntegralCurvesWithCustomSource"
                 label="Trace Integral Curves With Custom Source"
                 class="vtkTraceIntegralCurves">
      <Documentation short_help="Streamlines or pathlines from the points of a dataset."
                     long_help="Streamlines or pathlines of the fit, from the points of a dataset.">
        Traces the curves that are everywhere tangent to the field, from the points of any dataset.
        It uses the fit itself if the image comes from a reconstruction filter, and a cubic spline
        through the nodes otherwise. Each line says why it ends. With Curve Type it gives the paths
        of particles through a time series instead.
      </Documentation>
      <Include name="ImageInput"/>
      <InputProperty name="SeedSource" label="Seed Source" command="SetSourceConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The dataset at whose points the curves start.</Documentation>
      </InputProperty>
      <Include name="Integration"/>
      <Include name="LengthScale"/>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
