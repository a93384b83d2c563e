<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="ParticleTracksReader" label="Particle Tracks Reader"
                 class="vtkParticleTracksReader">
      <Documentation short_help="Reads particle tracks."
                     long_help="Reads particle tracks as a time series of points with a TrackId.">
        Reads the tracks of OpenPTV, MyPTV, DaVis Shake-the-Box, OpenLPT, TrackMate, trackpy and
        TracTrac, drifters, and any table with an id, a position and a frame, time or date. They may
        be in one file or many, in any order. TrackId is -1 for a point of no track.
      </Documentation>
      <StringVectorProperty name="FileName" label="File Name" command="AddFileName"
                            clean_command="ClearFileNames" repeat_command="1"
                            number_of_elements="1" number_of_elements_per_command="1"
                            animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The files. Unless they hold frames or times, each is the frame that its name numbers.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" label="Timestep Values" information_only="1"
                            repeatable="1" panel_visibility="never">
        <TimeStepsInformationHelper/>
        <Documentation>The times at which there are points.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="FrameInterval" label="Frame Interval" command="SetFrameInterval"
                            number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The time between frames, in seconds if the positions have a unit. It is not used if the
          files give times or dates.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="TrackIdColumn" label="Track Id Column" command="SetTrackIdColumn"
                            number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The heading, or the number from 1, of the column that tells the particles apart. If it is
          empty the usual headings are looked for.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="FrameColumn" label="Frame Column" command="SetFrameColumn"
                            number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The column of the frame numbers. Setting it puts them before any times in the file.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="TimeColumn" label="Time Column" command="SetTimeColumn"
                            number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The column of the times or dates.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="DropRepeats" label="Drop Repeats" command="SetDropRepeats"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Where one id is at two places in a frame, keeps the first in place of giving an error.
        </Documentation>
      </IntVectorProperty>
      <Include name="TableColumns"/>
      <Include name="TableUnits"/>
      <Hints>
        <ReaderFactory extensions="csv CSV txt TXT tsv TSV dat DAT tec TEC"
                       filename_patterns="ptv_is.* xuap.* *trajectories*"
                       file_description="Particle Tracks"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
