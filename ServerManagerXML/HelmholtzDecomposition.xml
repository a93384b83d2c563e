<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="HelmholtzDecomposition" label="Helmholtz Decomposition"
                 class="vtkHelmholtzDecomposition"
                 base_proxygroup="vfr_bases" base_proxyname="AnalysisBase">
      <Documentation short_help="Rotational, irrotational and harmonic parts."
                     long_help="Splits vectors into rotational, irrotational and harmonic parts.">
        The natural Helmholtz-Hodge decomposition, which needs no boundary condition. Irrotational
        is the flow that the sources in the valid region drive, and Rotational the flow that its
        vorticity drives. Harmonic is the rest, driven from outside, such as a uniform stream.
      </Documentation>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
