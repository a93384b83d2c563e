<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="SampleFlow" label="Sample Flow" class="vtkSampleFlow">
      <Documentation short_help="Scattered samples of a known flow."
                     long_help="Scattered, noisy samples of a known flow, with the true values.">
        Samples a flow that is known in closed form at random points, to try the reconstruction
        filters on. Velocity holds the damaged vectors. TrueVelocity, TrueJacobian and
        TrueAcceleration hold the closed form, and IsOutlier marks the vectors that were replaced.
      </Documentation>
      <IntVectorProperty name="Flow" label="Flow" command="SetFlow"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Taylor Green"/>
          <Entry value="1" text="Quadratic"/>
          <Entry value="2" text="Vortex And Source"/>
          <Entry value="3" text="ABC"/>
          <Entry value="4" text="Hill Vortex"/>
        </EnumerationDomain>
        <Documentation>The flow. ABC and Hill Vortex are 3D; the others are 2D.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="NumberOfSamples" label="Number Of Samples"
                         command="SetNumberOfSamples" number_of_elements="1" default_values="5000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>How many points to place.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Noise" label="Noise" command="SetNoise"
                            number_of_elements="1" default_values="0.05">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The RMS length of the Gaussian error added to each vector, as a share of the RMS speed.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Outliers" label="Outliers" command="SetOutliers"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of vectors replaced by random ones, each component up to three times the RMS
          speed.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Seed" label="Seed" command="SetSeed"
                         number_of_elements="1" default_values="0">
        <Documentation>The same seed gives the same samples.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <RepresentationType view="RenderView" type="Arrows"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
