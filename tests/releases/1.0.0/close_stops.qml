<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.16-Białowieża" labelsEnabled="0" simplifyDrawingTol="1" minScale="100000000" simplifyAlgorithm="0" symbologyReferenceScale="-1" readOnly="0" styleCategories="AllStyleCategories" hasScaleBasedVisibilityFlag="0" simplifyDrawingHints="1" simplifyLocal="1" maxScale="0" simplifyMaxScale="1">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal enabled="0" limitMode="0" endExpression="" startField="" accumulate="0" endField="" durationField="" mode="0" startExpression="" durationUnit="min" fixedDuration="0">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <renderer-v2 referencescale="-1" type="RuleRenderer" enableorderby="0" symbollevels="0" forceraster="0">
    <rules key="{634122cb-b066-4617-bc93-f899ed821b75}">
      <rule symbol="0" filter="&quot;Role&quot; = 'best against the existing line, balanced, shortest, most people, most places'" key="{09e5e72c-9056-46c1-8888-0b294b930473}" label="Best against the existing line, balanced, shortest, most people, most places"/>
    </rules>
    <symbols>
      <symbol type="line" name="0" clip_to_extent="1" force_rhr="0" alpha="1">
        <data_defined_properties>
          <Option type="Map">
            <Option type="QString" value="" name="name"/>
            <Option name="properties"/>
            <Option type="QString" value="collection" name="type"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" locked="0" class="SimpleLine" pass="1">
          <Option type="Map">
            <Option type="QString" value="0" name="align_dash_pattern"/>
            <Option type="QString" value="round" name="capstyle"/>
            <Option type="QString" value="5;2" name="customdash"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="customdash_map_unit_scale"/>
            <Option type="QString" value="MM" name="customdash_unit"/>
            <Option type="QString" value="0" name="dash_pattern_offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="dash_pattern_offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="dash_pattern_offset_unit"/>
            <Option type="QString" value="0" name="draw_inside_polygon"/>
            <Option type="QString" value="round" name="joinstyle"/>
            <Option type="QString" value="255,255,255,255" name="line_color"/>
            <Option type="QString" value="solid" name="line_style"/>
            <Option type="QString" value="1.55" name="line_width"/>
            <Option type="QString" value="MM" name="line_width_unit"/>
            <Option type="QString" value="0" name="offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="offset_unit"/>
            <Option type="QString" value="0" name="ring_filter"/>
            <Option type="QString" value="0" name="trim_distance_end"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="trim_distance_end_map_unit_scale"/>
            <Option type="QString" value="MM" name="trim_distance_end_unit"/>
            <Option type="QString" value="0" name="trim_distance_start"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="trim_distance_start_map_unit_scale"/>
            <Option type="QString" value="MM" name="trim_distance_start_unit"/>
            <Option type="QString" value="0" name="tweak_dash_pattern_on_corners"/>
            <Option type="QString" value="0" name="use_custom_dash"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="width_map_unit_scale"/>
          </Option>
          <prop v="0" k="align_dash_pattern"/>
          <prop v="round" k="capstyle"/>
          <prop v="5;2" k="customdash"/>
          <prop v="3x:0,0,0,0,0,0" k="customdash_map_unit_scale"/>
          <prop v="MM" k="customdash_unit"/>
          <prop v="0" k="dash_pattern_offset"/>
          <prop v="3x:0,0,0,0,0,0" k="dash_pattern_offset_map_unit_scale"/>
          <prop v="MM" k="dash_pattern_offset_unit"/>
          <prop v="0" k="draw_inside_polygon"/>
          <prop v="round" k="joinstyle"/>
          <prop v="255,255,255,255" k="line_color"/>
          <prop v="solid" k="line_style"/>
          <prop v="1.55" k="line_width"/>
          <prop v="MM" k="line_width_unit"/>
          <prop v="0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0" k="ring_filter"/>
          <prop v="0" k="trim_distance_end"/>
          <prop v="3x:0,0,0,0,0,0" k="trim_distance_end_map_unit_scale"/>
          <prop v="MM" k="trim_distance_end_unit"/>
          <prop v="0" k="trim_distance_start"/>
          <prop v="3x:0,0,0,0,0,0" k="trim_distance_start_map_unit_scale"/>
          <prop v="MM" k="trim_distance_start_unit"/>
          <prop v="0" k="tweak_dash_pattern_on_corners"/>
          <prop v="0" k="use_custom_dash"/>
          <prop v="3x:0,0,0,0,0,0" k="width_map_unit_scale"/>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" value="" name="name"/>
              <Option name="properties"/>
              <Option type="QString" value="collection" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
        <layer enabled="1" locked="0" class="SimpleLine" pass="1">
          <Option type="Map">
            <Option type="QString" value="0" name="align_dash_pattern"/>
            <Option type="QString" value="round" name="capstyle"/>
            <Option type="QString" value="5;2" name="customdash"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="customdash_map_unit_scale"/>
            <Option type="QString" value="MM" name="customdash_unit"/>
            <Option type="QString" value="0" name="dash_pattern_offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="dash_pattern_offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="dash_pattern_offset_unit"/>
            <Option type="QString" value="0" name="draw_inside_polygon"/>
            <Option type="QString" value="round" name="joinstyle"/>
            <Option type="QString" value="213,94,0,255" name="line_color"/>
            <Option type="QString" value="solid" name="line_style"/>
            <Option type="QString" value="1.1" name="line_width"/>
            <Option type="QString" value="MM" name="line_width_unit"/>
            <Option type="QString" value="0" name="offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="offset_unit"/>
            <Option type="QString" value="0" name="ring_filter"/>
            <Option type="QString" value="0" name="trim_distance_end"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="trim_distance_end_map_unit_scale"/>
            <Option type="QString" value="MM" name="trim_distance_end_unit"/>
            <Option type="QString" value="0" name="trim_distance_start"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="trim_distance_start_map_unit_scale"/>
            <Option type="QString" value="MM" name="trim_distance_start_unit"/>
            <Option type="QString" value="0" name="tweak_dash_pattern_on_corners"/>
            <Option type="QString" value="0" name="use_custom_dash"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="width_map_unit_scale"/>
          </Option>
          <prop v="0" k="align_dash_pattern"/>
          <prop v="round" k="capstyle"/>
          <prop v="5;2" k="customdash"/>
          <prop v="3x:0,0,0,0,0,0" k="customdash_map_unit_scale"/>
          <prop v="MM" k="customdash_unit"/>
          <prop v="0" k="dash_pattern_offset"/>
          <prop v="3x:0,0,0,0,0,0" k="dash_pattern_offset_map_unit_scale"/>
          <prop v="MM" k="dash_pattern_offset_unit"/>
          <prop v="0" k="draw_inside_polygon"/>
          <prop v="round" k="joinstyle"/>
          <prop v="213,94,0,255" k="line_color"/>
          <prop v="solid" k="line_style"/>
          <prop v="1.1" k="line_width"/>
          <prop v="MM" k="line_width_unit"/>
          <prop v="0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0" k="ring_filter"/>
          <prop v="0" k="trim_distance_end"/>
          <prop v="3x:0,0,0,0,0,0" k="trim_distance_end_map_unit_scale"/>
          <prop v="MM" k="trim_distance_end_unit"/>
          <prop v="0" k="trim_distance_start"/>
          <prop v="3x:0,0,0,0,0,0" k="trim_distance_start_map_unit_scale"/>
          <prop v="MM" k="trim_distance_start_unit"/>
          <prop v="0" k="tweak_dash_pattern_on_corners"/>
          <prop v="0" k="use_custom_dash"/>
          <prop v="3x:0,0,0,0,0,0" k="width_map_unit_scale"/>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" value="" name="name"/>
              <Option name="properties"/>
              <Option type="QString" value="collection" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <customproperties>
    <Option/>
  </customproperties>
  <blendMode>0</blendMode>
  <featureBlendMode>0</featureBlendMode>
  <layerOpacity>1</layerOpacity>
  <geometryOptions geometryPrecision="0" removeDuplicateNodes="0">
    <activeChecks type="StringList">
      <Option type="QString" value=""/>
    </activeChecks>
    <checkConfiguration/>
  </geometryOptions>
  <legend type="default-vector" showLabelLegend="0"/>
  <referencedLayers/>
  <fieldConfiguration>
    <field name="PathIndex" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Route" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="Pop" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="POI" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Dist" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Role" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="Rank" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="MinGap" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="MaxGap" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="LongLegs" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Turns" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Directness" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="2" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Pop_gain" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="1" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="POI_gain" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="1" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Dist_gain" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="1" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Beats" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Pop_kept" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Pop_lost" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Pop_new" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops_kept" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops_gone" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops_new" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Minutes" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="1" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Vehicles" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Cost" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" value="true" name="AllowNull"/>
            <Option type="double" value="1e+15" name="Max"/>
            <Option type="double" value="-1e+15" name="Min"/>
            <Option type="int" value="0" name="Precision"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="StopsAt" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="Route_p2" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="StopsAt_p2" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
  </fieldConfiguration>
  <aliases>
    <alias name="Route number" index="0" field="PathIndex"/>
    <alias name="Stop ids in order" index="1" field="Route"/>
    <alias name="People served" index="2" field="Pop"/>
    <alias name="Places served" index="3" field="POI"/>
    <alias name="Length (m)" index="4" field="Dist"/>
    <alias name="Role on the shortlist" index="5" field="Role"/>
    <alias name="Rank (1 is best)" index="6" field="Rank"/>
    <alias name="Number of stops" index="7" field="Stops"/>
    <alias name="Shortest leg (m)" index="8" field="MinGap"/>
    <alias name="Longest leg (m)" index="9" field="MaxGap"/>
    <alias name="Over-long legs" index="10" field="LongLegs"/>
    <alias name="Turns of over 45°" index="11" field="Turns"/>
    <alias name="Length over the straight line" index="12" field="Directness"/>
    <alias name="More people (%)" index="13" field="Pop_gain"/>
    <alias name="More places (%)" index="14" field="POI_gain"/>
    <alias name="Shorter by (%)" index="15" field="Dist_gain"/>
    <alias name="Beats the existing line (1 is yes)" index="16" field="Beats"/>
    <alias name="People who keep a stop" index="17" field="Pop_kept"/>
    <alias name="People who lose their stop" index="18" field="Pop_lost"/>
    <alias name="People who gain a stop" index="19" field="Pop_new"/>
    <alias name="Stops kept" index="20" field="Stops_kept"/>
    <alias name="Stops removed" index="21" field="Stops_gone"/>
    <alias name="New stops" index="22" field="Stops_new"/>
    <alias name="Running time, one way (min)" index="23" field="Minutes"/>
    <alias name="Vehicles needed" index="24" field="Vehicles"/>
    <alias name="Cost of a day" index="25" field="Cost"/>
    <alias name="Stops' distances along the line (m)" index="26" field="StopsAt"/>
    <alias name="" index="27" field="Route_p2"/>
    <alias name="" index="28" field="StopsAt_p2"/>
  </aliases>
  <defaults>
    <default expression="" field="PathIndex" applyOnUpdate="0"/>
    <default expression="" field="Route" applyOnUpdate="0"/>
    <default expression="" field="Pop" applyOnUpdate="0"/>
    <default expression="" field="POI" applyOnUpdate="0"/>
    <default expression="" field="Dist" applyOnUpdate="0"/>
    <default expression="" field="Role" applyOnUpdate="0"/>
    <default expression="" field="Rank" applyOnUpdate="0"/>
    <default expression="" field="Stops" applyOnUpdate="0"/>
    <default expression="" field="MinGap" applyOnUpdate="0"/>
    <default expression="" field="MaxGap" applyOnUpdate="0"/>
    <default expression="" field="LongLegs" applyOnUpdate="0"/>
    <default expression="" field="Turns" applyOnUpdate="0"/>
    <default expression="" field="Directness" applyOnUpdate="0"/>
    <default expression="" field="Pop_gain" applyOnUpdate="0"/>
    <default expression="" field="POI_gain" applyOnUpdate="0"/>
    <default expression="" field="Dist_gain" applyOnUpdate="0"/>
    <default expression="" field="Beats" applyOnUpdate="0"/>
    <default expression="" field="Pop_kept" applyOnUpdate="0"/>
    <default expression="" field="Pop_lost" applyOnUpdate="0"/>
    <default expression="" field="Pop_new" applyOnUpdate="0"/>
    <default expression="" field="Stops_kept" applyOnUpdate="0"/>
    <default expression="" field="Stops_gone" applyOnUpdate="0"/>
    <default expression="" field="Stops_new" applyOnUpdate="0"/>
    <default expression="" field="Minutes" applyOnUpdate="0"/>
    <default expression="" field="Vehicles" applyOnUpdate="0"/>
    <default expression="" field="Cost" applyOnUpdate="0"/>
    <default expression="" field="StopsAt" applyOnUpdate="0"/>
    <default expression="" field="Route_p2" applyOnUpdate="0"/>
    <default expression="" field="StopsAt_p2" applyOnUpdate="0"/>
  </defaults>
  <constraints>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="PathIndex" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Route" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Pop" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="POI" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Dist" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Role" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Rank" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Stops" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="MinGap" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="MaxGap" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="LongLegs" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Turns" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Directness" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Pop_gain" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="POI_gain" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Dist_gain" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Beats" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Pop_kept" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Pop_lost" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Pop_new" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Stops_kept" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Stops_gone" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Stops_new" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Minutes" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Vehicles" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Cost" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="StopsAt" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="Route_p2" notnull_strength="0"/>
    <constraint exp_strength="0" constraints="0" unique_strength="0" field="StopsAt_p2" notnull_strength="0"/>
  </constraints>
  <constraintExpressions>
    <constraint exp="" desc="" field="PathIndex"/>
    <constraint exp="" desc="" field="Route"/>
    <constraint exp="" desc="" field="Pop"/>
    <constraint exp="" desc="" field="POI"/>
    <constraint exp="" desc="" field="Dist"/>
    <constraint exp="" desc="" field="Role"/>
    <constraint exp="" desc="" field="Rank"/>
    <constraint exp="" desc="" field="Stops"/>
    <constraint exp="" desc="" field="MinGap"/>
    <constraint exp="" desc="" field="MaxGap"/>
    <constraint exp="" desc="" field="LongLegs"/>
    <constraint exp="" desc="" field="Turns"/>
    <constraint exp="" desc="" field="Directness"/>
    <constraint exp="" desc="" field="Pop_gain"/>
    <constraint exp="" desc="" field="POI_gain"/>
    <constraint exp="" desc="" field="Dist_gain"/>
    <constraint exp="" desc="" field="Beats"/>
    <constraint exp="" desc="" field="Pop_kept"/>
    <constraint exp="" desc="" field="Pop_lost"/>
    <constraint exp="" desc="" field="Pop_new"/>
    <constraint exp="" desc="" field="Stops_kept"/>
    <constraint exp="" desc="" field="Stops_gone"/>
    <constraint exp="" desc="" field="Stops_new"/>
    <constraint exp="" desc="" field="Minutes"/>
    <constraint exp="" desc="" field="Vehicles"/>
    <constraint exp="" desc="" field="Cost"/>
    <constraint exp="" desc="" field="StopsAt"/>
    <constraint exp="" desc="" field="Route_p2"/>
    <constraint exp="" desc="" field="StopsAt_p2"/>
  </constraintExpressions>
  <expressionfields/>
  <attributeactions/>
  <attributetableconfig sortExpression="" actionWidgetStyle="dropDown" sortOrder="0">
    <columns>
      <column type="field" name="PathIndex" hidden="0" width="112"/>
      <column type="field" name="Route" hidden="0" width="152"/>
      <column type="field" name="Pop" hidden="0" width="120"/>
      <column type="field" name="POI" hidden="0" width="120"/>
      <column type="field" name="Dist" hidden="0" width="96"/>
      <column type="field" name="Role" hidden="0" width="260"/>
      <column type="field" name="Rank" hidden="0" width="144"/>
      <column type="field" name="Stops" hidden="0" width="136"/>
      <column type="field" name="MinGap" hidden="0" width="144"/>
      <column type="field" name="MaxGap" hidden="0" width="136"/>
      <column type="field" name="LongLegs" hidden="0" width="128"/>
      <column type="field" name="Turns" hidden="0" width="152"/>
      <column type="field" name="Directness" hidden="0" width="248"/>
      <column type="field" name="Pop_gain" hidden="0" width="136"/>
      <column type="field" name="POI_gain" hidden="0" width="136"/>
      <column type="field" name="Dist_gain" hidden="0" width="128"/>
      <column type="field" name="Beats" hidden="0" width="288"/>
      <column type="field" name="Pop_kept" hidden="0" width="192"/>
      <column type="field" name="Pop_lost" hidden="0" width="224"/>
      <column type="field" name="Pop_new" hidden="0" width="192"/>
      <column type="field" name="Stops_kept" hidden="0" width="96"/>
      <column type="field" name="Stops_gone" hidden="0" width="120"/>
      <column type="field" name="Stops_new" hidden="0" width="88"/>
      <column type="field" name="Minutes" hidden="0" width="232"/>
      <column type="field" name="Vehicles" hidden="0" width="136"/>
      <column type="field" name="Cost" hidden="0" width="120"/>
      <column type="field" name="StopsAt" hidden="0" width="296"/>
      <column type="field" name="Route_p2" hidden="0" width="80"/>
      <column type="field" name="StopsAt_p2" hidden="0" width="96"/>
      <column type="actions" hidden="1" width="80"/>
    </columns>
  </attributetableconfig>
  <conditionalstyles>
    <rowstyles/>
    <fieldstyles/>
  </conditionalstyles>
  <storedexpressions/>
  <editform tolerant="1"></editform>
  <editforminit/>
  <editforminitcodesource>0</editforminitcodesource>
  <editforminitfilepath></editforminitfilepath>
  <editforminitcode><![CDATA[]]></editforminitcode>
  <featformsuppress>0</featformsuppress>
  <editorlayout>generatedlayout</editorlayout>
  <editable/>
  <labelOnTop/>
  <reuseLastValue/>
  <dataDefinedFieldProperties/>
  <widgets/>
  <previewExpression></previewExpression>
  <mapTip></mapTip>
  <layerGeometryType>1</layerGeometryType>
</qgis>
