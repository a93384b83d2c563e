<?xml version="1.0" ?>
<!-- Recorded with Tools > Record Test, then trimmed and given its checks. -->
<!DOCTYPE pqevents [
  <!ENTITY window "pqClientMainWindow">
  <!ENTITY dock "&window;/propertiesDock/propertiesPanel">
  <!ENTITY panel "&dock;/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel">
  <!ENTITY menu "&window;/menubar/menuFilters/Vector Field Reconstruction">
  <!ENTITY colours "&window;/variableToolbar/displayColor/Variables">
]>
<pqevents>
  <pqevent object="&window;/MainControlsToolbar/actionOpenData" command="activate" arguments="" />
  <pqevent object="&window;/FileOpenDialog" command="filesSelected" arguments="$PARAVIEW_DATA_ROOT/dam-break.csv" />
  <pqevent object="&window;/pqSelectReaderDialog/listWidget" command="key" arguments="16777233" /> <!-- End -->
  <pqevent object="&window;/pqSelectReaderDialog/okButton" command="activate" arguments="" />
  <pqevent object="&dock;/Accept" command="activate" arguments="" />

  <!-- The first Apply gives arrows, and then the vorticity. -->
  <pqcheck object="&window;/representationToolbar/displayRepresentation/comboBox" property="currentText" arguments="Arrows" />
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters" />
  <pqevent object="&menu;" command="activate" arguments="ReconstructPartitionOfUnity" />
  <pqcheck object="&panel;/Vectors/ComboBox" property="currentText" arguments="Velocity" />
  <pqevent object="&dock;/Accept" command="activate" arguments="" />
  <pqcheck object="&colours;" property="currentText" arguments="Vorticity" />
  <pqcheck object="&window;/representationToolbar/displayRepresentation/comboBox" property="currentText" arguments="Surface" />

  <!-- A property appears with its mode. -->
  <pqevent object="&dock;/SearchBox/AdvancedButton" command="set_boolean" arguments="true" />
  <pqcheck object="&panel;/AccelerationWeight" property="visible" arguments="false" />
  <pqevent object="&panel;/Accelerations/ComboBox" command="activated" arguments="Acceleration" />
  <pqcheck object="&panel;/AccelerationWeight" property="visible" arguments="true" />

  <!-- The box sets SamplingBounds, can be reset, and follows Undo. -->
  <pqcheck object="&panel;/InteractiveBox" property="visible" arguments="false" />
  <pqevent object="&panel;/UseInputBounds/CheckBox" command="set_boolean" arguments="false" />
  <pqevent object="&panel;/InteractiveBox/translateX" command="set_string" arguments="0.5" />
  <pqevent object="&panel;/InteractiveBox/scaleX" command="set_string" arguments="1.25" />
  <pqevent object="&dock;/Accept" command="activate" arguments="" />
  <pqevent object="&panel;/InteractiveBox/resetBounds" command="activate" arguments="" />
  <pqevent object="&dock;/Accept" command="activate" arguments="" />
  <pqevent object="&window;/MainControlsToolbar/actionUndo" command="activate" arguments="" />
  <pqcheck object="&panel;/InteractiveBox/scaleX" property="text" arguments="1.25" />
  <pqevent object="&panel;/InteractiveBox/scaleX" command="set_string" arguments="1.5" />
  <pqevent object="&dock;/Accept" command="activate" arguments="" />

  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters" />
  <pqevent object="&menu;" command="activate" arguments="HelmholtzDecomposition" />
  <pqevent object="&dock;/Accept" command="activate" arguments="" />
  <pqcheck object="&colours;" property="currentText" arguments="Speed" />

  <!-- So does the first Apply in 3D. -->
  <pqevent object="&window;/menubar" command="activate" arguments="menuSources" />
  <pqevent object="&window;/menubar/menuSources/Vector Field Reconstruction" command="activate" arguments="SampleFlow" />
  <pqevent object="&panel;/Flow/ComboBox" command="activated" arguments="ABC" />
  <pqevent object="&dock;/Accept" command="activate" arguments="" />
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters" />
  <pqevent object="&menu;" command="activate" arguments="ReconstructPartitionOfUnity" />
  <pqevent object="&dock;/Accept" command="activate" arguments="" />
  <pqcheck object="&colours;" property="currentText" arguments="Speed" />

  <!-- For test_reload.py. -->
  <pqevent object="&window;/menubar" command="activate" arguments="menu_View" />
  <pqevent object="&window;/menubar/menu_View" command="activate" arguments="Python Shell" />
  <pqevent object="&window;/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="import session; session.fit_arrays(); session.save()" />
</pqevents>
