<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis simplifyMaxScale="1" readOnly="0" maxScale="0" labelsEnabled="0" minScale="100000000" symbologyReferenceScale="-1" version="3.22.16-Białowieża" simplifyDrawingHints="1" simplifyDrawingTol="1" styleCategories="AllStyleCategories" simplifyAlgorithm="0" hasScaleBasedVisibilityFlag="0" simplifyLocal="1">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal fixedDuration="0" limitMode="0" endExpression="" startField="" durationUnit="min" mode="0" durationField="" enabled="0" endField="" accumulate="0" startExpression="">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <renderer-v2 symbollevels="0" enableorderby="0" referencescale="-1" forceraster="0" type="RuleRenderer">
    <rules key="{cc36b15c-3d11-4a1f-ac04-debfd3793eff}">
      <rule key="{a8631627-6abc-4dec-82d4-10a0dc584754}" symbol="0" filter="&quot;Role&quot; = 'best against the existing line, balanced, shortest, most people, most places'" label="Best against the existing line, balanced, shortest, most people, most places"/>
    </rules>
    <symbols>
      <symbol clip_to_extent="1" name="0" force_rhr="0" type="line" alpha="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" value="" type="QString"/>
            <Option name="properties"/>
            <Option name="type" value="collection" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer class="SimpleLine" enabled="1" pass="1" locked="0">
          <Option type="Map">
            <Option name="align_dash_pattern" value="0" type="QString"/>
            <Option name="capstyle" value="round" type="QString"/>
            <Option name="customdash" value="5;2" type="QString"/>
            <Option name="customdash_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="customdash_unit" value="MM" type="QString"/>
            <Option name="dash_pattern_offset" value="0" type="QString"/>
            <Option name="dash_pattern_offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="dash_pattern_offset_unit" value="MM" type="QString"/>
            <Option name="draw_inside_polygon" value="0" type="QString"/>
            <Option name="joinstyle" value="round" type="QString"/>
            <Option name="line_color" value="255,255,255,255" type="QString"/>
            <Option name="line_style" value="solid" type="QString"/>
            <Option name="line_width" value="1.55" type="QString"/>
            <Option name="line_width_unit" value="MM" type="QString"/>
            <Option name="offset" value="0" type="QString"/>
            <Option name="offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="offset_unit" value="MM" type="QString"/>
            <Option name="ring_filter" value="0" type="QString"/>
            <Option name="trim_distance_end" value="0" type="QString"/>
            <Option name="trim_distance_end_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="trim_distance_end_unit" value="MM" type="QString"/>
            <Option name="trim_distance_start" value="0" type="QString"/>
            <Option name="trim_distance_start_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="trim_distance_start_unit" value="MM" type="QString"/>
            <Option name="tweak_dash_pattern_on_corners" value="0" type="QString"/>
            <Option name="use_custom_dash" value="0" type="QString"/>
            <Option name="width_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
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
              <Option name="name" value="" type="QString"/>
              <Option name="properties"/>
              <Option name="type" value="collection" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
        <layer class="SimpleLine" enabled="1" pass="1" locked="0">
          <Option type="Map">
            <Option name="align_dash_pattern" value="0" type="QString"/>
            <Option name="capstyle" value="round" type="QString"/>
            <Option name="customdash" value="5;2" type="QString"/>
            <Option name="customdash_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="customdash_unit" value="MM" type="QString"/>
            <Option name="dash_pattern_offset" value="0" type="QString"/>
            <Option name="dash_pattern_offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="dash_pattern_offset_unit" value="MM" type="QString"/>
            <Option name="draw_inside_polygon" value="0" type="QString"/>
            <Option name="joinstyle" value="round" type="QString"/>
            <Option name="line_color" value="213,94,0,255" type="QString"/>
            <Option name="line_style" value="solid" type="QString"/>
            <Option name="line_width" value="1.1" type="QString"/>
            <Option name="line_width_unit" value="MM" type="QString"/>
            <Option name="offset" value="0" type="QString"/>
            <Option name="offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="offset_unit" value="MM" type="QString"/>
            <Option name="ring_filter" value="0" type="QString"/>
            <Option name="trim_distance_end" value="0" type="QString"/>
            <Option name="trim_distance_end_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="trim_distance_end_unit" value="MM" type="QString"/>
            <Option name="trim_distance_start" value="0" type="QString"/>
            <Option name="trim_distance_start_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="trim_distance_start_unit" value="MM" type="QString"/>
            <Option name="tweak_dash_pattern_on_corners" value="0" type="QString"/>
            <Option name="use_custom_dash" value="0" type="QString"/>
            <Option name="width_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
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
              <Option name="name" value="" type="QString"/>
              <Option name="properties"/>
              <Option name="type" value="collection" type="QString"/>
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
      <Option value="" type="QString"/>
    </activeChecks>
    <checkConfiguration/>
  </geometryOptions>
  <legend showLabelLegend="0" type="default-vector"/>
  <referencedLayers/>
  <fieldConfiguration>
    <field name="PathIndex" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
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
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="POI" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Dist" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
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
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="MinGap" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="MaxGap" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="LongLegs" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Turns" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Directness" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="2" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Pop_gain" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="1" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="POI_gain" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="1" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Dist_gain" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="1" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Beats" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Pop_kept" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Pop_lost" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Pop_new" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops_kept" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops_gone" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops_new" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Stops_made" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Minutes" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="1" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Vehicles" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Cost" configurationFlags="None">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option name="AllowNull" value="true" type="bool"/>
            <Option name="Max" value="1e+15" type="double"/>
            <Option name="Min" value="-1e+15" type="double"/>
            <Option name="Precision" value="0" type="int"/>
          </Option>
        </config>
      </editWidget>
    </field>
    <field name="Caveats" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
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
    <alias field="PathIndex" index="0" name="Option number"/>
    <alias field="Route" index="1" name="Stop ids in order"/>
    <alias field="Pop" index="2" name="People served"/>
    <alias field="POI" index="3" name="Places served"/>
    <alias field="Dist" index="4" name="Length (m)"/>
    <alias field="Role" index="5" name="Role on the shortlist"/>
    <alias field="Rank" index="6" name="Rank (1 is best)"/>
    <alias field="Stops" index="7" name="Number of stops"/>
    <alias field="MinGap" index="8" name="Shortest leg (m)"/>
    <alias field="MaxGap" index="9" name="Longest leg (m)"/>
    <alias field="LongLegs" index="10" name="Over-long legs"/>
    <alias field="Turns" index="11" name="Turns of over 45°"/>
    <alias field="Directness" index="12" name="Length over the straight line"/>
    <alias field="Pop_gain" index="13" name="More people (%)"/>
    <alias field="POI_gain" index="14" name="More places (%)"/>
    <alias field="Dist_gain" index="15" name="Shorter by (%)"/>
    <alias field="Beats" index="16" name="Beats the existing line (1 is yes)"/>
    <alias field="Pop_kept" index="17" name="People who keep a stop"/>
    <alias field="Pop_lost" index="18" name="People who lose their stop"/>
    <alias field="Pop_new" index="19" name="People who gain a stop"/>
    <alias field="Stops_kept" index="20" name="Stops kept"/>
    <alias field="Stops_gone" index="21" name="Stops removed"/>
    <alias field="Stops_new" index="22" name="New stops"/>
    <alias field="Stops_made" index="23" name="Stops to build"/>
    <alias field="Minutes" index="24" name="Running time, one way (min)"/>
    <alias field="Vehicles" index="25" name="Vehicles needed"/>
    <alias field="Cost" index="26" name="Cost of a day"/>
    <alias field="Caveats" index="27" name="Why the gains are in doubt"/>
    <alias field="StopsAt" index="28" name="Stops' distances along the line (m)"/>
    <alias field="Route_p2" index="29" name=""/>
    <alias field="StopsAt_p2" index="30" name=""/>
  </aliases>
  <defaults>
    <default field="PathIndex" expression="" applyOnUpdate="0"/>
    <default field="Route" expression="" applyOnUpdate="0"/>
    <default field="Pop" expression="" applyOnUpdate="0"/>
    <default field="POI" expression="" applyOnUpdate="0"/>
    <default field="Dist" expression="" applyOnUpdate="0"/>
    <default field="Role" expression="" applyOnUpdate="0"/>
    <default field="Rank" expression="" applyOnUpdate="0"/>
    <default field="Stops" expression="" applyOnUpdate="0"/>
    <default field="MinGap" expression="" applyOnUpdate="0"/>
    <default field="MaxGap" expression="" applyOnUpdate="0"/>
    <default field="LongLegs" expression="" applyOnUpdate="0"/>
    <default field="Turns" expression="" applyOnUpdate="0"/>
    <default field="Directness" expression="" applyOnUpdate="0"/>
    <default field="Pop_gain" expression="" applyOnUpdate="0"/>
    <default field="POI_gain" expression="" applyOnUpdate="0"/>
    <default field="Dist_gain" expression="" applyOnUpdate="0"/>
    <default field="Beats" expression="" applyOnUpdate="0"/>
    <default field="Pop_kept" expression="" applyOnUpdate="0"/>
    <default field="Pop_lost" expression="" applyOnUpdate="0"/>
    <default field="Pop_new" expression="" applyOnUpdate="0"/>
    <default field="Stops_kept" expression="" applyOnUpdate="0"/>
    <default field="Stops_gone" expression="" applyOnUpdate="0"/>
    <default field="Stops_new" expression="" applyOnUpdate="0"/>
    <default field="Stops_made" expression="" applyOnUpdate="0"/>
    <default field="Minutes" expression="" applyOnUpdate="0"/>
    <default field="Vehicles" expression="" applyOnUpdate="0"/>
    <default field="Cost" expression="" applyOnUpdate="0"/>
    <default field="Caveats" expression="" applyOnUpdate="0"/>
    <default field="StopsAt" expression="" applyOnUpdate="0"/>
    <default field="Route_p2" expression="" applyOnUpdate="0"/>
    <default field="StopsAt_p2" expression="" applyOnUpdate="0"/>
  </defaults>
  <constraints>
    <constraint field="PathIndex" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Route" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Pop" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="POI" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Dist" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Role" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Rank" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Stops" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="MinGap" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="MaxGap" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="LongLegs" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Turns" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Directness" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Pop_gain" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="POI_gain" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Dist_gain" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Beats" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Pop_kept" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Pop_lost" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Pop_new" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Stops_kept" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Stops_gone" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Stops_new" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Stops_made" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Minutes" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Vehicles" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Cost" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Caveats" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="StopsAt" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="Route_p2" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
    <constraint field="StopsAt_p2" exp_strength="0" constraints="0" notnull_strength="0" unique_strength="0"/>
  </constraints>
  <constraintExpressions>
    <constraint field="PathIndex" exp="" desc=""/>
    <constraint field="Route" exp="" desc=""/>
    <constraint field="Pop" exp="" desc=""/>
    <constraint field="POI" exp="" desc=""/>
    <constraint field="Dist" exp="" desc=""/>
    <constraint field="Role" exp="" desc=""/>
    <constraint field="Rank" exp="" desc=""/>
    <constraint field="Stops" exp="" desc=""/>
    <constraint field="MinGap" exp="" desc=""/>
    <constraint field="MaxGap" exp="" desc=""/>
    <constraint field="LongLegs" exp="" desc=""/>
    <constraint field="Turns" exp="" desc=""/>
    <constraint field="Directness" exp="" desc=""/>
    <constraint field="Pop_gain" exp="" desc=""/>
    <constraint field="POI_gain" exp="" desc=""/>
    <constraint field="Dist_gain" exp="" desc=""/>
    <constraint field="Beats" exp="" desc=""/>
    <constraint field="Pop_kept" exp="" desc=""/>
    <constraint field="Pop_lost" exp="" desc=""/>
    <constraint field="Pop_new" exp="" desc=""/>
    <constraint field="Stops_kept" exp="" desc=""/>
    <constraint field="Stops_gone" exp="" desc=""/>
    <constraint field="Stops_new" exp="" desc=""/>
    <constraint field="Stops_made" exp="" desc=""/>
    <constraint field="Minutes" exp="" desc=""/>
    <constraint field="Vehicles" exp="" desc=""/>
    <constraint field="Cost" exp="" desc=""/>
    <constraint field="Caveats" exp="" desc=""/>
    <constraint field="StopsAt" exp="" desc=""/>
    <constraint field="Route_p2" exp="" desc=""/>
    <constraint field="StopsAt_p2" exp="" desc=""/>
  </constraintExpressions>
  <expressionfields/>
  <attributeactions/>
  <attributetableconfig actionWidgetStyle="dropDown" sortOrder="0" sortExpression="">
    <columns>
      <column width="120" name="PathIndex" hidden="0" type="field"/>
      <column width="152" name="Route" hidden="0" type="field"/>
      <column width="120" name="Pop" hidden="0" type="field"/>
      <column width="120" name="POI" hidden="0" type="field"/>
      <column width="96" name="Dist" hidden="0" type="field"/>
      <column width="260" name="Role" hidden="0" type="field"/>
      <column width="144" name="Rank" hidden="0" type="field"/>
      <column width="136" name="Stops" hidden="0" type="field"/>
      <column width="144" name="MinGap" hidden="0" type="field"/>
      <column width="136" name="MaxGap" hidden="0" type="field"/>
      <column width="128" name="LongLegs" hidden="0" type="field"/>
      <column width="152" name="Turns" hidden="0" type="field"/>
      <column width="248" name="Directness" hidden="0" type="field"/>
      <column width="136" name="Pop_gain" hidden="0" type="field"/>
      <column width="136" name="POI_gain" hidden="0" type="field"/>
      <column width="128" name="Dist_gain" hidden="0" type="field"/>
      <column width="288" name="Beats" hidden="0" type="field"/>
      <column width="192" name="Pop_kept" hidden="0" type="field"/>
      <column width="224" name="Pop_lost" hidden="0" type="field"/>
      <column width="192" name="Pop_new" hidden="0" type="field"/>
      <column width="96" name="Stops_kept" hidden="0" type="field"/>
      <column width="120" name="Stops_gone" hidden="0" type="field"/>
      <column width="88" name="Stops_new" hidden="0" type="field"/>
      <column width="128" name="Stops_made" hidden="0" type="field"/>
      <column width="232" name="Minutes" hidden="0" type="field"/>
      <column width="136" name="Vehicles" hidden="0" type="field"/>
      <column width="120" name="Cost" hidden="0" type="field"/>
      <column width="224" name="Caveats" hidden="0" type="field"/>
      <column width="296" name="StopsAt" hidden="0" type="field"/>
      <column width="80" name="Route_p2" hidden="0" type="field"/>
      <column width="96" name="StopsAt_p2" hidden="0" type="field"/>
      <column width="80" hidden="1" type="actions"/>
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
