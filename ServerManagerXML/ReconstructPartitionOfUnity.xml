<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReconstructPartitionOfUnity" label="Reconstruct Partition Of Unity"
                 class="vtkReconstructPartitionOfUnity">
      <Documentation short_help="A smooth field from samples, the fastest way."
                     long_help="A smooth field on a grid, by blending local polynomials.">
        Fits polynomials on an adaptive quadtree or octree and blends them into one smooth field
        (Lage et al., 2006). It is the fastest of the reconstruction filters, and the one that can
        also fit measured accelerations. A number left at -1 is chosen from the data, and reported
        in the field data.
      </Documentation>
      <Include name="SamplesInput"/>
      <Include name="Vectors"/>
      <StringVectorProperty name="Accelerations" label="Accelerations"
                            command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                            default_values="2;0;0;0;None" default_values_delimiter=";">
        <SampleArrayDomain name="array_list" input_domain_name="vectors" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="Vectors" function="Beside"/>
          </RequiredProperties>
        </SampleArrayDomain>
        <Documentation>
          The particles' accelerations, to fit as the Jacobian times the velocity. That holds in
          steady flow only: otherwise they also hold the change with time.
        </Documentation>
      </StringVectorProperty>
      <Include name="Screening"/>
      <PropertyGroup label="Samples">
        <Property name="Vectors"/>
        <Property name="Accelerations"/>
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
      <IntVectorProperty name="Degree" label="Degree"
                         command="SetDegree"
                         number_of_elements="1" default_values="-1">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          The degree of the polynomials, 1 to 4. At -1 each cell weighs up the degrees to 4 by how
          well they explain its samples.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MaximumLevel" label="Maximum Level"
                         command="SetMaximumLevel"
                         number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          How often the root cell may be halved, 0 to 30. At -1 the number of samples in a cell sets
          the limit.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="ErrorThreshold" label="Error Threshold"
                            command="SetErrorThreshold"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          A cell is not split once its RMS residual is below this share of the RMS speed. 0 never
          stops; -1 follows the noise.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Ridge" label="Ridge"
                            command="SetRidge"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          Kappa: how firmly a cell's polynomial is held to its parent's, counted in samples. More is
          smoother. At -1 each cell chooses its own.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="AccelerationWeight" label="Acceleration Weight"
                            command="SetAccelerationWeight"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          Mu, in squared units of time: the weight of the accelerations beside the velocities. At -1
          it is chosen by cross-validation, which gives 0 if they do not help.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Accelerations" index="4" value="None" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Kernel" label="Kernel"
                         command="SetKernel"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Poly6"/>
          <Entry value="1" text="Wendland"/>
        </EnumerationDomain>
        <Documentation>
          The weight that blends the cells. Wendland's keeps closer to each cell's centre.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Method">
        <Property name="Degree"/>
        <Property name="MaximumLevel"/>
        <Property name="ErrorThreshold"/>
        <Property name="Ridge"/>
        <Property name="AccelerationWeight"/>
        <Property name="Kernel"/>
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
