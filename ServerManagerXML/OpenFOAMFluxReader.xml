<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- Of two readers for an extension, OpenDataFile takes the one whose name sorts first. This
         name leaves .foam to ParaView's OpenFOAMReader. Scripts use the label. -->
    <SourceProxy name="OpenFOAMSurfaceFluxReader" label="OpenFOAM Flux Reader"
                 class="vtkOpenFOAMFluxReader">
      <Documentation short_help="Read the face fluxes of an OpenFOAM case."
                     long_help="Read the face fluxes (phi) of an OpenFOAM case as points.">
        Gives a point at the centroid of each face that carries a flux, boundary faces included,
        with Normals, Area and NormalVelocity. Use them as the Faces of Reconstruct From Face
        Fluxes. The case may be ASCII, gzipped or binary, and reconstructed, decomposed or
        collated.
      </Documentation>
      <StringVectorProperty name="FileName" label="File Name" command="SetFileName"
                            number_of_elements="1" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>A file in the case's folder, by custom an empty .foam file.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="FluxField" label="Flux Field" command="SetFluxField"
                            number_of_elements="1" default_values="phi">
        <Documentation>The surfaceScalarField that holds the volume flux, in m^3/s.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Region" label="Region" command="SetRegion"
                            number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The mesh region to read in a case that has several. Leave it empty otherwise.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" label="Timestep Values" information_only="1"
                            repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times at which the case holds the flux.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ReaderFactory extensions="foam" file_description="OpenFOAM face fluxes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
