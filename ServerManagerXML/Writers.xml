<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="FieldNetCDFWriter" label="Field NetCDF Writer" class="vtkFieldNetCDFWriter"
                 supports_parallel="1">
      <Documentation short_help="Saves an image, or a series, as NetCDF.">
        Saves an image, or all its time steps, in one NetCDF file by the CF conventions: with
        coordinates and units, and with NaN where the mask is 0.
      </Documentation>
      <Include name="ImageWriter"/>
      <StringVectorProperty name="ReferenceDate" label="Reference Date" command="SetReferenceDate"
                            number_of_elements="1" default_values="">
        <Documentation>
          The date of time 0, as in 2024-02-01 12:30:00. Programs then show the times as dates.
        </Documentation>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="nc" file_description="NetCDF With CF Coordinates"/>
      </Hints>
    </WriterProxy>
    <!-- It does not list csv. Save Data picks a writer by the extension alone, so this one would
         either take ParaView's place in users' scripts, or be listed and never be picked. -->
    <WriterProxy name="VelocitySamplesWriter" label="Velocity Samples Writer"
                 class="vtkVelocitySamplesWriter" supports_parallel="1">
      <Documentation short_help="Saves an image, or a series, as a Tecplot or CSV table.">
        Saves the nodes of an image with their coordinates, mask, arrays and units, in a table that
        Velocity Samples Reader reads back the same. It is CSV if the name ends in .csv.
      </Documentation>
      <Include name="ImageWriter"/>
      <Hints>
        <WriterFactory extensions="dat tec" file_description="Tecplot ASCII With Coordinates"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
