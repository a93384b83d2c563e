<ServerManagerConfiguration>
  <!-- Of the readers that accept a file, OpenDataFile takes the one whose name sorts first. So the
       reader is listed twice under one label: before CSVReader and TecplotReader for the files of
       PIV programs, and after them for other tables, where it is only offered as a choice. -->
  <ProxyGroup name="sources">
    <SourceProxy name="AutoVelocitySamplesReader" label="Velocity Samples Reader"
                 class="vtkVelocitySamplesReader">
      <Include name="SamplesReader"/>
      <IntVectorProperty name="ClaimVendorFiles" label="Claim Vendor Files"
                         command="SetClaimVendorFiles" number_of_elements="1" default_values="1"
                         panel_visibility="never">
        <Documentation>This entry offers itself for the files of PIV programs.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="csv CSV txt TXT tsv TSV dat DAT vec VEC v3d V3D tec TEC vc7 VC7"
                       file_description="PIV Vector Files"/>
        <RepresentationType view="RenderView" type="Arrows"/>
      </Hints>
    </SourceProxy>
    <SourceProxy name="VelocitySamplesReader" label="Velocity Samples Reader"
                 class="vtkVelocitySamplesReader">
      <Include name="SamplesReader"/>
      <IntVectorProperty name="ClaimVendorFiles" label="Claim Vendor Files"
                         command="SetClaimVendorFiles" number_of_elements="1" default_values="0"
                         panel_visibility="never">
        <Documentation>This entry offers itself for other tables.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="csv CSV txt TXT tsv TSV dat DAT vec VEC v3d V3D tec TEC
                                   dump lammpstrj raw ruv tuv"
                       file_description="Velocity Samples In Text Tables"/>
        <RepresentationType view="RenderView" type="Arrows"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
