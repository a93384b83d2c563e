<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FindCriticalPoints" label="Find Critical Points"
                 class="vtkFindCriticalPoints">
      <Documentation short_help="The zeros of a vector field, with their types."
                     long_help="Finds where a vector field is zero, and names each type.">
        Finds the isolated zeros in the valid region: saddles, nodes, foci and centres. It uses the
        fit itself if the image comes from a reconstruction filter, and a cubic spline through the
        nodes otherwise.
      </Documentation>
      <Include name="ImageInput"/>
      <DoubleVectorProperty name="MinimumStrength" label="Minimum Strength"
                            command="SetMinimumStrength"
                            number_of_elements="1" default_values="-1">
        <Documentation>
          Hides each point that an error of this size in the velocity could remove. A speed, in the
          vectors' units. -1 follows the noise in the data; 0 shows every zero.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TypeTolerance" label="Type Tolerance"
                            command="SetTypeTolerance"
                            number_of_elements="1" default_values="0.03" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="0.5"/>
        <Documentation>
          The real or the imaginary part of an eigenvalue counts as 0 if it is within this share of
          the other. A focus that weak is named a centre.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SearchSpacing" label="Search Spacing"
                            command="SetSearchSpacing"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The distance between the nodes from which the search starts, in the image's units. Zeros
          much closer together may be missed. -1 takes half the data's spacing, or less.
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
