<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FindVortices" label="Find Vortices" class="vtkFindVortices">
      <Documentation short_help="Vortices, with their radius and circulation."
                     long_help="Finds the vortices, whatever stream carries them, and follows them.">
        Gives a point for each vortex of a plane, and a core line for each of a volume, with the
        radius of peak swirl, the whole circulation and the drift. It uses the fit itself if the
        image comes from a reconstruction filter, and a cubic spline through the nodes otherwise.
      </Documentation>
      <Include name="ImageInput"/>
      <DoubleVectorProperty name="MinimumStrength" label="Minimum Strength"
                            command="SetMinimumStrength"
                            number_of_elements="1" default_values="-1">
        <Documentation>
          Hides each vortex whose peak swirl, less the part that is shear, is below this speed. -1
          follows the noise in the data; 0 shows all that has the shape of a vortex.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MinimumExplainedVariance" label="Minimum Explained Variance"
                            command="SetMinimumExplainedVariance"
                            number_of_elements="1" default_values="0.75">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The least share of the flow around it, beyond a uniform stream and strain, that a vortex
          must explain. Raise it to keep only clean vortices, or lower it for ragged ones.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="TrackOverTime" label="Track Over Time" command="SetTrackOverTime"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Whether a vortex keeps its VortexId over the time steps. All earlier steps are then read,
          once each. Turn it off for frames that do not follow from one another.
        </Documentation>
      </IntVectorProperty>
      <Include name="LengthScale"/>
      <DoubleVectorProperty name="SearchSpacing" label="Search Spacing"
                            command="SetSearchSpacing"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The spacing of the search, in the image's units. -1 takes half the
          data's spacing, or more in a large image. No core smaller than about that is found.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <Representation view="RenderView" type="MarkerRepresentation"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
