<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="HelmholtzDecomposition" label="Helmholtz Decomposition"
                 class="vtkHelmholtzDecomposition">
      <Documentation short_help="Rotational, irrotational and harmonic parts."
                     long_help="Splits vectors into rotational, irrotational and harmonic parts.">
        The natural Helmholtz-Hodge decomposition, which needs no boundary condition. Irrotational
        is the flow that the sources in the valid region drive, and Rotational the flow that its
        vorticity drives. Harmonic is the rest, driven from outside, such as a uniform stream.
      </Documentation>
      <Include name="ImageInput"/>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <RepresentationType view="RenderView" type="Surface"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
