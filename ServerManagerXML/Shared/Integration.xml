<!-- The properties of vtkTraceIntegralCurves, whatever its seeds. -->
<Shared>
  <IntVectorProperty name="CurveType" label="Curve Type" command="SetCurveType"
                     number_of_elements="1" default_values="0">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Streamlines"/>
      <Entry value="1" text="Pathlines"/>
    </EnumerationDomain>
    <Documentation>
      Streamlines follow the flow as it is at the present time. Pathlines follow particles, which
      are at the seeds now, through the time steps.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="IntegrationDirection" label="Integration Direction"
                     command="SetIntegrationDirection"
                     number_of_elements="1" default_values="2">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Forward"/>
      <Entry value="1" text="Backward"/>
      <Entry value="2" text="Both"/>
    </EnumerationDomain>
    <Documentation>
      With the flow, against it, or both, which gives two lines for each seed.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="IntegratorType" label="Integrator Type"
                     command="SetIntegratorType"
                     number_of_elements="1" default_values="2">
    <EnumerationDomain name="enum">
      <Entry value="0" text="Euler"/>
      <Entry value="1" text="Runge-Kutta 4"/>
      <Entry value="2" text="Runge-Kutta 4-5"/>
    </EnumerationDomain>
    <Documentation>
      Runge-Kutta 4-5 chooses its steps to meet Maximum Error. The others take steps of Step
      Length, or shorter ones where the flow turns sharply.
    </Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="StepLength" label="Step Length"
                        command="SetStepLength"
                        number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <Documentation>
      The length of a step, in the image's units; for Runge-Kutta 4-5, the longest. -1 follows
      the data's spacing.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="MaximumError" label="Maximum Error"
                        command="SetMaximumError"
                        number_of_elements="1" default_values="1e-7" panel_visibility="advanced">
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                               property="IntegratorType" value="2"/>
    </Hints>
    <Documentation>The error allowed in a step, as a share of its length.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="MaximumLength" label="Maximum Length"
                        command="SetMaximumLength"
                        number_of_elements="1" default_values="-1">
    <Documentation>
      The length of a line, in the image's units. -1 takes twice the image's diagonal, and
      for pathlines through a series sets no limit.
    </Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="MaximumTime" label="Maximum Time"
                        command="SetMaximumTime"
                        number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <Documentation>
      The time that a line spans: the image's unit of length over the vectors' unit, or for
      pathlines the unit of the time steps. -1 sets no limit.
    </Documentation>
  </DoubleVectorProperty>
  <IntVectorProperty name="MaximumSteps" label="Maximum Steps"
                     command="SetMaximumSteps"
                     number_of_elements="1" default_values="10000" panel_visibility="advanced">
    <IntRangeDomain name="range" min="1"/>
    <Documentation>The number of steps in a line.</Documentation>
  </IntVectorProperty>
  <DoubleVectorProperty name="TerminalSpeed" label="Terminal Speed"
                        command="SetTerminalSpeed"
                        number_of_elements="1" default_values="-1" panel_visibility="advanced">
    <Documentation>
      The speed, in the vectors' units, at which a line has reached a critical point. -1 takes a
      millionth of the typical speed.
    </Documentation>
  </DoubleVectorProperty>
  <PropertyGroup label="Integration">
    <Property name="CurveType"/>
    <Property name="IntegrationDirection"/>
    <Property name="IntegratorType"/>
    <Property name="StepLength"/>
    <Property name="MaximumError"/>
  </PropertyGroup>
  <PropertyGroup label="Limits">
    <Property name="MaximumLength"/>
    <Property name="MaximumTime"/>
    <Property name="MaximumSteps"/>
    <Property name="TerminalSpeed"/>
  </PropertyGroup>
</Shared>
