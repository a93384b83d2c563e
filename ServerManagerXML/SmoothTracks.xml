<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SmoothTracks" label="Smooth Tracks" class="vtkSmoothTracks">
      <Documentation short_help="Velocity and acceleration along tracks."
                     long_help="Position, velocity and acceleration along noisy particle tracks.">
        Fits a smoothing spline to each track, as strongly as the noise asks for, and gives Velocity,
        Acceleration and their uncertainties. Times may be uneven. False points are marked as Outlier
        and moved onto their track.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="ids" attribute_type="point" number_of_components="1" optional="1"/>
        <InputKindDomain name="kind" kind="tracks"/>
        <Documentation>A time series of points with ids.</Documentation>
      </InputProperty>
      <StringVectorProperty name="TrackIds" label="Track Ids" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                            default_values="0;0;0;0;Automatic" default_values_delimiter=";">
        <SampleArrayDomain name="array_list" input_domain_name="ids" none_string="Automatic">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </SampleArrayDomain>
        <Documentation>
          The point array that follows each particle, and is negative for a point of no track.
          Automatic takes TrackId, ParticleId or the global ids.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="OutputType" label="Output Type" command="SetOutputType"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Points"/>
          <Entry value="1" text="Lines"/>
        </EnumerationDomain>
        <Documentation>
          Points gives one time step. Lines gives each whole track, with Time as an array.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="SmoothingTime" label="Smoothing Time" command="SetSmoothingTime"
                            number_of_elements="1" default_values="-1">
        <Documentation>
          The period of a motion that keeps half its amplitude. 0 interpolates. At -1 each track is
          smoothed as its noise and its motion ask for.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="RejectOutliers" label="Reject Outliers" command="SetRejectOutliers"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Leaves out the points that are likelier false than true.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="PositionNoise" label="Position Noise" command="SetPositionNoise"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The standard deviation of a measured coordinate. At -1 it is estimated for each axis.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TimeReach" label="Time Reach" command="SetTimeReach"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The time before and after a step that is used for it, and kept in memory. At -1 it is as
          long as still helps.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
