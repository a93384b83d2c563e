<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReconstructStatistics" label="Reconstruct Statistics"
                 class="vtkReconstructStatistics">
      <Documentation short_help="The mean flow and the Reynolds stresses of a series."
                     long_help="Mean, Reynolds stresses and phase averages from any number of frames.">
        Sums the samples of all time steps, gridded or scattered, and fits the mean flow and the
        Reynolds stresses to them. Give it the samples themselves: reconstructed frames have lost
        part of their fluctuations. With a Period or Phases it gives a series of phase averages.
      </Documentation>
      <Include name="SamplesInput"/>
      <Include name="Vectors"/>
      <Include name="Screening"/>
      <PropertyGroup label="Samples">
        <Property name="Vectors"/>
        <Property name="Scalars"/>
        <Property name="Weights"/>
        <Property name="SampleUncertainty"/>
        <Property name="RejectOutliers"/>
        <Property name="SmoothingLength"/>
        <Property name="NoiseCorrelationLength"/>
        <Property name="LargestGap"/>
        <Property name="Dimensionality"/>
        <Property name="PlaneNormal"/>
      </PropertyGroup>
      <DoubleVectorProperty name="Period" label="Period" command="SetPeriod"
                            number_of_elements="1" default_values="0">
        <Documentation>
          The length of a cycle, in the units of the time steps. Time 0 has phase 0. The output then
          has a time step for each phase average. With 0, all frames make one average.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Phases" label="Phases" command="AddPhase"
                            clean_command="ClearPhases" repeat_command="1"
                            number_of_elements="0" number_of_elements_per_command="1"
                            panel_visibility="advanced">
        <Documentation>
          The phase of each time step, in cycles, as a trigger or a probe gave it. They take the
          place of those from Period.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="PhaseBins" label="Phase Bins" command="SetPhaseBins"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          How many phase averages a cycle has. At -1, frames that were locked to a few phases are
          averaged at those, and others in up to twelve bins.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="BinSize" label="Bin Size" command="SetBinSize"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The side of the bins that the samples are summed in. At -1, each node of a grid or mesh
          is a bin, and scattered samples get bins that hold several each.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Constraint" label="Constraint" command="SetConstraint"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Divergence Free"/>
        </EnumerationDomain>
        <Documentation>
          Divergence Free makes the mean conserve mass to round-off. In a plane, that is right if
          the mean flow is two-dimensional, whatever its fluctuations are.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="TimestepValues" label="Timestep Values" information_only="1"
                            repeatable="1" panel_visibility="never">
        <TimeStepsInformationHelper/>
        <Documentation>The times of the phase averages.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Method">
        <Property name="Period"/>
        <Property name="Phases"/>
        <Property name="PhaseBins"/>
        <Property name="BinSize"/>
        <Property name="Constraint"/>
      </PropertyGroup>
      <Include name="Grid"/>
      <Include name="Output"/>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <Representation view="RenderView" type="FieldImageRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
