<!-- All that the two entries of vtkVelocitySamplesReader have in common. -->
<Shared>
  <Documentation short_help="Reads PIV, PTV and particle files."
                 long_help="Reads PIV, PTV and particle files as points with a velocity.">
    Reads DaVis's .vc7 files; the text exports of DaVis, TSI Insight, OpenPIV, PIVlab, Dantec
    DynamicStudio and PIVview; Tecplot's ASCII files, LAMMPS dumps, COMSOL exports, radar radials,
    and delimited text. Every row becomes a point, in the file's order. Status is 0 for valid, 1
    for interpolated, 2 for invalid and 3 for masked vectors; Velocity is NaN for the last two.
    Several files are a time series, and so is one with a Time Column.
  </Documentation>
  <StringVectorProperty name="FileName" label="File Name" command="AddFileName"
                        clean_command="ClearFileNames" repeat_command="1"
                        number_of_elements="1" number_of_elements_per_command="1"
                        animateable="0" panel_visibility="never">
    <FileListDomain name="files"/>
    <Documentation>The file, or the files of a series in the order of time.</Documentation>
  </StringVectorProperty>
  <DoubleVectorProperty name="TimestepValues" label="Timestep Values" information_only="1"
                        repeatable="1" panel_visibility="never">
    <TimeStepsInformationHelper/>
    <Documentation>The times of the steps of a series.</Documentation>
  </DoubleVectorProperty>
  <DoubleVectorProperty name="FrameInterval" label="Frame Interval" command="SetFrameInterval"
                        number_of_elements="1" default_values="1">
    <DoubleRangeDomain name="range" min="0"/>
    <Documentation>
      The time between the files of a series, or between the frames of a Time Column. The first
      file is at time 0. While it is 1, DaVis's .vc7 files are at their own times.
    </Documentation>
  </DoubleVectorProperty>
  <StringVectorProperty name="TimeColumn" label="Time Column" command="SetTimeColumn"
                        number_of_elements="1" default_values="">
    <Documentation>
      Reads the rows as a series. Give the heading or number of a column of times, dates or frames;
      or Automatic, which also takes the times of Tecplot's zones. None reads all as one set.
    </Documentation>
  </StringVectorProperty>
  <IntVectorProperty name="Format" label="Format" command="SetFormat"
                     number_of_elements="1" default_values="-1">
    <EnumerationDomain name="enum">
      <Entry value="-1" text="Automatic"/>
      <Entry value="0" text="Delimited Text"/>
      <Entry value="1" text="DaVis"/>
      <Entry value="2" text="TSI Insight"/>
      <Entry value="3" text="OpenPIV"/>
      <Entry value="4" text="PIVlab"/>
      <Entry value="5" text="Dantec"/>
      <Entry value="6" text="PIVview"/>
      <Entry value="7" text="Tecplot"/>
      <Entry value="8" text="LAMMPS"/>
      <Entry value="9" text="COMSOL"/>
      <Entry value="10" text="CODAR"/>
    </EnumerationDomain>
    <Documentation>
      The program that wrote the file, which decides what its flags mean. Set it for a file
      that has lost its header.
    </Documentation>
  </IntVectorProperty>
  <Include name="TableUnits"/>
  <Include name="TableColumns"/>
  <StringVectorProperty name="FlagColumn" label="Flag Column" command="SetFlagColumn"
                        number_of_elements="1" default_values="" panel_visibility="advanced">
    <Documentation>
      The heading or number of a column that tells valid vectors from invalid ones, in place of
      the format's own flags.
    </Documentation>
  </StringVectorProperty>
  <StringVectorProperty name="ValidFlags" label="Valid Flags" command="AddValidFlag"
                        clean_command="ClearValidFlags" repeat_command="1"
                        number_of_elements="0" number_of_elements_per_command="1"
                        panel_visibility="advanced">
    <Documentation>The numbers or words in Flag Column that mark a valid vector.</Documentation>
    <Hints>
      <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="FlagColumn"
                               value="" inverse="1"/>
    </Hints>
  </StringVectorProperty>
  <IntVectorProperty name="MinimumMaskSize" label="Minimum Mask Size"
                     command="SetMinimumMaskSize" number_of_elements="1" default_values="-1"
                     panel_visibility="advanced">
    <IntRangeDomain name="range" min="-1"/>
    <Documentation>
      Where a format marks solids and gaps alike, a connected invalid region of this many nodes or
      more is a masked solid, and a smaller one is a gap to fill. 0 masks nothing. -1 takes 0.5 %
      of the grid, and at least 17 nodes.
    </Documentation>
  </IntVectorProperty>
  <IntVectorProperty name="MovingBodies" label="Moving Bodies" command="SetMovingBodies"
                     number_of_elements="1" default_values="0" panel_visibility="advanced">
    <BooleanDomain name="bool"/>
    <Documentation>
      Finds those solids in each frame alone. Set it for a body that moves little, or is in only a
      few frames. Otherwise a solid is where no frame has a vector, unless it plainly moves.
    </Documentation>
  </IntVectorProperty>
  <PropertyGroup label="Validity">
    <Property name="MinimumMaskSize"/>
    <Property name="MovingBodies"/>
    <Property name="FlagColumn"/>
  </PropertyGroup>
  <PropertyGroup label="Valid Flags">
    <Property name="ValidFlags"/>
  </PropertyGroup>
</Shared>
