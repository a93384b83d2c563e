<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="DetectCorruptedSamples" label="Detect Corrupted Samples"
                 class="vtkDetectCorruptedSamples">
      <Documentation short_help="Marks the vectors that cannot be trusted."
                     long_help="Adds Confidence, which is 0 in shadows and at outliers.">
        Passes a measurement on with Confidence, from 0 to 1, the Reason for each doubt, and
        MeanSpeed, the speed averaged over all time steps. The reconstruction filters take
        Confidence as their weights, and fill in what it drops.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="vectors" attribute_type="any" number_of_components="2,3"/>
        <Documentation>The samples: one frame, or a series with the same points.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Vectors" label="Vectors" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                            default_values="0;0;0;0;Automatic" default_values_delimiter=";">
        <SampleArrayDomain name="array_list" input_domain_name="vectors">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </SampleArrayDomain>
        <Documentation>
          The measured field: a point or cell array of 2 or 3 components.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Rule" label="Rule"
                         command="SetRule"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Mean Speed"/>
          <Entry value="2" text="Median Test"/>
        </EnumerationDomain>
        <Documentation>
          Automatic drops outliers, and over a series of four frames or more, regions that hold only
          small random vectors. Mean Speed is Smolik and Skala's rule alone, which also doubts flow
          that is truly slow. Median Test drops outliers, and takes each frame alone.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LowSpeed" label="Low Speed"
                            command="SetLowSpeed"
                            number_of_elements="1" default_values="0.3">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Confidence is 0 up to this share of the largest mean speed.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Rule" values="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="HighSpeed" label="High Speed"
                            command="SetHighSpeed"
                            number_of_elements="1" default_values="0.5" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          A sample is not slow from this share of the largest mean speed on.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Rule" values="0 1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="RimWidth" label="Rim Width"
                         command="SetRimWidth"
                         number_of_elements="1" default_values="2" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="10"/>
        <Documentation>
          The most rings of neighbours around a shadow that are dropped with it as half dark.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Rule" values="0"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="MedianThreshold" label="Median Threshold"
                            command="SetMedianThreshold"
                            number_of_elements="1" default_values="2" panel_visibility="advanced">
        <Documentation>
          A vector is dropped if it misses a robust fit of its neighbours by this many times twice
          their median residual, beyond what the flow explains.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Rule" values="0 2"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MedianTolerance" label="Median Tolerance"
                            command="SetMedianTolerance"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          Added to twice that residual, in the units of the vectors, to allow for noise. At -1 it
          is chosen from the frame.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Rule" values="0 2"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SpeedLimits" label="Speed Limits" command="SetSpeedLimits"
                            number_of_elements="2" default_values="0 0">
        <Documentation>
          The least and the most speed that a vector may have. 0 0 sets no limit.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ComponentLimits" label="Component Limits"
                            command="SetComponentLimits" panel_visibility="advanced"
                            number_of_elements="6" default_values="0 0 0 0 0 0">
        <Documentation>
          The least and the most of each component in turn. 0 0 sets no limit on that one.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="InflowSide" label="Inflow Side"
                         command="SetInflowSide"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="X Min"/>
          <Entry value="2" text="X Max"/>
          <Entry value="3" text="Y Min"/>
          <Entry value="4" text="Y Max"/>
          <Entry value="5" text="Z Min"/>
          <Entry value="6" text="Z Max"/>
        </EnumerationDomain>
        <Documentation>
          Replaces the doubtful vectors on this border by a uniform inflow, at the mean speed of the
          good samples.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Detection">
        <Property name="Rule"/>
        <Property name="SpeedLimits"/>
        <Property name="ComponentLimits"/>
        <Property name="LowSpeed"/>
        <Property name="HighSpeed"/>
        <Property name="RimWidth"/>
        <Property name="MedianThreshold"/>
        <Property name="MedianTolerance"/>
      </PropertyGroup>
      <PropertyGroup label="Repair">
        <Property name="InflowSide"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <RepresentationType view="RenderView" type="Arrows"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
