<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ComputeFTLE" label="Compute FTLE" class="vtkComputeFTLE">
      <Documentation short_help="How fast neighbouring particles part."
                     long_help="The finite-time Lyapunov exponent, forward or backward in time.">
        Follows a particle from each node through the time steps, and gives the rate at which the
        fluid around it is stretched. FTLEValidMask is 0 where the particle left the data early. An
        image with no time steps is taken to be steady.
      </Documentation>
      <Include name="ImageInput"/>
      <IntVectorProperty name="IntegrationDirection" label="Integration Direction"
                         command="SetIntegrationDirection"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Forward"/>
          <Entry value="1" text="Backward"/>
        </EnumerationDomain>
        <Documentation>
          Forward, the ridges are where fluid will part. Backward, they are where dye would gather.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="IntegrationTime" label="Integration Time"
                            command="SetIntegrationTime" number_of_elements="1" default_values="-1">
        <Documentation>
          How long the particles are followed, in the unit of the time steps. Longer gives sharper
          ridges. -1 chooses from the rate of strain, anew at each step.
        </Documentation>
      </DoubleVectorProperty>
      <Include name="LengthScale"/>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <RepresentationType view="RenderView" type="Surface"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
