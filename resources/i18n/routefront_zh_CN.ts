<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
<name>RouteFront</name>
<message><source>"end" is not after "start". Past midnight, write a time such as 25:30.</source><translation>“end”不晚于“start”。过了午夜，请写成 25:30 这样的时刻。</translation></message>
<message><source>"line" is empty. Give the number, name or id of a line.</source><translation>“line”为空。请给出线路的线路号、名称或编号。</translation></message>
<message><source>"out" is empty. List the stops in order, as A&gt;B&gt;C.</source><translation>“out”为空。请按顺序列出站点，如 A&gt;B&gt;C。</translation></message>
<message><source>"percent" is {value:g}, which is next to nothing. For a tenth, write 10.</source><translation>“percent”为 {value:g}，几乎等于零。若要快一成，请写 10。</translation></message>
<message><source>"percent" must be below 100. For a tenth quicker, write 10.</source><translation>“percent”必须小于 100。若要快一成，请写 10。</translation></message>
<message><source>"{action}" is not an action. Write one of these: {actions}.</source><translation>“{action}”不是一种操作。请写以下之一：{actions}。</translation></message>
<message><source>"{action}" takes no "{name}". Clear that cell, or give it its own row.</source><translation>“{action}”不使用“{name}”。请清空该单元格，或为它另起一行。</translation></message>
<message><source>"{file}" holds {count} layers. {name} is read from "{layer}", the one whose geometry fits. To name a layer yourself, put |layername={layer} after the file's name.</source><translation>“{file}”含 {count} 个图层。{name} 读自几何类型相符的“{layer}”。如需自行指定图层，请在文件名后加上 |layername={layer}。</translation></message>
<message><source>"{file}" is open in another program, or as a layer in QGIS</source><translation>“{file}”已在其他程序中打开，或已作为图层在 QGIS 中打开</translation></message>
<message><source>"{lacking}" has no CRS and its coordinates are not longitude and latitude, so it cannot be laid over "{other}". Assign its CRS, or load a table with Import points and choose the CRS there.</source><translation>“{lacking}”没有坐标系，且其坐标不是经纬度，因此无法与“{other}”叠加。请为其指定坐标系，或用“从表格导入点”加载表格并在其中选择坐标系。</translation></message>
<message><source>"{layer}" (LINES) has no lines.</source><translation>“{layer}”（LINES）中没有线。</translation></message>
<message><source>"{layer}" cannot be a population: it would put {count:,.0f} people in one square kilometre. It may be a picture, an elevation model or a density.</source><translation>“{layer}”不可能是人口数据：按它计算，一平方公里内会有 {count:,.0f} 人。它可能是图像、高程模型或密度。</translation></message>
<message><source>"{layer}" could not be read ({reason}). Save it as a GeoTIFF and use that.</source><translation>无法读取“{layer}”（{reason}）。请另存为 GeoTIFF 后使用。</translation></message>
<message><source>"{layer}" does not overlap the area of the stops in "{other}".</source><translation>“{layer}”与“{other}”中站点的范围不重叠。</translation></message>
<message><source>"{layer}" does not say how it was planned. Plan the line again.</source><translation>“{layer}”未记录其规划方式。请重新规划该线路。</translation></message>
<message><source>"{layer}" fits the roads only as {datum}, so it was converted from that. Set DATUM if that is wrong.</source><translation>“{layer}”只有按 {datum} 理解才与道路吻合，因此已据此纠偏。如有误，请设置 DATUM。</translation></message>
<message><source>"{layer}" has data for only {share:.0%} of the stops.</source><translation>“{layer}”只覆盖 {share:.0%} 的站点。</translation></message>
<message><source>"{layer}" has fewer than two stops. EXISTING needs all the stops of one line.</source><translation>“{layer}”的站点不足两个。EXISTING 需要一条线路的全部站点。</translation></message>
<message><source>"{layer}" has fewer than two stops. Give all the stops of a route, or a line.</source><translation>“{layer}”的站点不足两个。请提供一条线路的全部站点，或一条线。</translation></message>
<message><source>"{layer}" has fewer than {count} places here, so the figures for places rest on almost nothing. It may hold roads alone: give a whole extract, or another layer.</source><translation>“{layer}”在此处的设施不足 {count} 处，因此有关设施的数值几乎没有依据。它可能只含道路：请提供完整的提取文件或其他图层。</translation></message>
<message><source>"{layer}" has multipoints: each further point ({count} in all) counts as a stop.</source><translation>“{layer}”含多点要素：多出的每个点（共 {count} 个）各计为一个站点。</translation></message>
<message><source>"{layer}" has no CRS, and is not in degrees. Assign its CRS first.</source><translation>“{layer}”没有坐标系，坐标也不是经纬度。请先指定其 CRS。</translation></message>
<message><source>"{layer}" has no bus road long enough for a stop. Check ROAD_CLASSES and INTERVAL.</source><translation>“{layer}”中没有长度足以设站的公交道路。请检查 ROAD_CLASSES 和 INTERVAL。</translation></message>
<message><source>"{layer}" has no class field, so all its roads count as bus roads.</source><translation>“{layer}”没有道路等级字段，因此其所有道路都视为公交道路。</translation></message>
<message><source>"{layer}" has no features with a geometry. Choose another layer.</source><translation>“{layer}”没有带几何图形的要素。请另选图层。</translation></message>
<message><source>"{layer}" has no field "{name}". Its fields are: {fields}.</source><translation>“{layer}”没有字段“{name}”。它的字段有：{fields}。</translation></message>
<message><source>"{layer}" has no field gates, so walks pass through locked gates and walls. Import the extract again.</source><translation>“{layer}”没有 gates 字段，因此步行会穿过上锁的门和围墙。请重新导入提取文件。</translation></message>
<message><source>"{layer}" has no id field, so its features are numbered from 1. Set ID_FIELD.</source><translation>“{layer}”没有编号字段，因此其要素从 1 开始编号。请设置 ID_FIELD。</translation></message>
<message><source>"{layer}" has no lines. Choose a layer of road centre lines.</source><translation>“{layer}”中没有线。请选择道路中心线图层。</translation></message>
<message><source>"{layer}" has no lines. For EXISTING_SHAPE, choose the Lines of a GTFS import.</source><translation>“{layer}”中没有线。EXISTING_SHAPE 请选择导入 GTFS 得到的“线路走向”。</translation></message>
<message><source>"{layer}" has no pop or poi, so both are 0.</source><translation>“{layer}”没有 pop 或 poi，因此两者均为 0。</translation></message>
<message><source>"{layer}" has no road that a bus may use. Check the layer, CLASS_FIELD and ROAD_CLASSES.</source><translation>“{layer}”中没有公交车可通行的道路。请检查该图层、CLASS_FIELD 和 ROAD_CLASSES。</translation></message>
<message><source>"{layer}" has no routes. Choose another.</source><translation>“{layer}”中没有线路。请另选图层。</translation></message>
<message><source>"{layer}" has no stop near the routes.</source><translation>“{layer}”在线路附近没有站点。</translation></message>
<message><source>"{layer}" has nothing near the stops.</source><translation>“{layer}”在站点附近没有数据。</translation></message>
<message><source>"{layer}" has only a handful of lines, and options can follow no others. Check that ROADS is the layer of streets.</source><translation>“{layer}”只有寥寥几条线，方案无法走其他道路。请检查 ROADS 是否为街道图层。</translation></message>
<message><source>"{layer}" has times in {names}. Name those fields "start" and "end".</source><translation>“{layer}”的 {names} 中是时刻。请将这些字段命名为“start”和“end”。</translation></message>
<message><source>"{layer}" has {count} bands. The first was used; POPULATION_BAND picks another.</source><translation>“{layer}”有 {count} 个波段，已使用第一个；可用 POPULATION_BAND 另选。</translation></message>
<message><source>"{layer}" has {count} lines. Select one, and tick "Selected features only".</source><translation>“{layer}”有 {count} 条线。请选中一条，并勾选“仅选中的要素”。</translation></message>
<message><source>"{layer}" has {count} lines. The one that fits the stops best was used: {place}.</source><translation>“{layer}”有 {count} 条线。已使用与站点最吻合的一条：{place}。</translation></message>
<message><source>"{layer}" holds areas, but RESTRICTIONS takes lines for turns and points for barriers. Give areas as CLOSED.</source><translation>“{layer}”是面图层，而 RESTRICTIONS 以线表示转向限制、以点表示路障。面请用作 CLOSED。</translation></message>
<message><source>"{layer}" holds lines or polygons where points are needed. Choose a point layer.</source><translation>此处需要点，而“{layer}”是线或面。请选择点图层。</translation></message>
<message><source>"{layer}" holds planned routes, but is taken as a sketch and given new stops. To keep the stops, give those as INPUT and this layer as ROUTES.</source><translation>“{layer}”中是已规划的线路，但现被当作手绘线路并重新设站。如需保留原站点，请以站点作为 INPUT，以该图层作为 ROUTES。</translation></message>
<message><source>"{layer}" holds roads, not places. Give shops, schools or jobs as POIS.</source><translation>“{layer}”是道路而不是设施。请将商店、学校或岗位作为 POIS。</translation></message>
<message><source>"{layer}" is a background map: its cells hold colours.</source><translation>“{layer}”是底图：其像元存的是颜色。</translation></message>
<message><source>"{layer}" is a picture, such as a photograph or a map: its cells hold colours.</source><translation>“{layer}”是照片或地图之类的图像：其像元存的是颜色。</translation></message>
<message><source>"{layer}" is an elevation model: its cells hold heights.</source><translation>“{layer}”是高程模型：其像元存的是高度。</translation></message>
<message><source>"{layer}" is being edited or has a filter. End that, and try again.</source><translation>“{layer}”正在编辑或设有过滤条件。请结束编辑或清除过滤后重试。</translation></message>
<message><source>"{layer}" is empty, as its temporary layers were not saved. Choose Plan again to make the options anew.</source><translation>“{layer}”的临时图层未保存，因此为空。请单击“重新规划”重新生成方案。</translation></message>
<message><source>"{layer}" is far from these roads, and restricts none. Check its CRS.</source><translation>“{layer}”远离这些道路，未限制任何道路。请检查其坐标系。</translation></message>
<message><source>"{layer}" lists some stops more than once; it has {count} in all.</source><translation>“{layer}”中部分站点重复出现；实际共有 {count} 个站点。</translation></message>
<message><source>"{layer}" looks like bus lines, not roads, so options can only follow those lines. Give the streets as ROADS.</source><translation>“{layer}”像是公交线路而不是道路，方案将只能沿这些线路行驶。请以街道作为 ROADS。</translation></message>
<message><source>"{layer}" looks like bus stops, not people or places. Check {name}.</source><translation>“{layer}”像是公交站点，而不是人口或设施。请检查 {name}。</translation></message>
<message><source>"{layer}" looks like the result of an earlier run. Check {name}.</source><translation>“{layer}”像是之前运行的结果。请检查 {name}。</translation></message>
<message><source>"{layer}" looks more like an elevation model, a picture or a density than a population. If it is one, every figure for people is wrong.</source><translation>“{layer}”更像高程模型、图像或密度，而不像人口。若果真如此，所有人口数值都是错的。</translation></message>
<message><source>"{layer}" names no CRS, so WGS 84 longitude and latitude were assumed.</source><translation>“{layer}”未注明坐标系，因此假定为 WGS 84 经纬度。</translation></message>
<message><source>"{layer}" names no CRS, so metres were assumed.</source><translation>“{layer}”未注明坐标系，因此假定以米为单位。</translation></message>
<message><source>"{layer}" names no CRS, so that of the other inputs was assumed: {crs}.</source><translation>“{layer}”未注明坐标系，因此假定与其他输入相同：{crs}。</translation></message>
<message><source>"{layer}" seems to be in {datum}: it fits "{other}" only when converted. As it is, it lies hundreds of metres off, and the figures are wrong.</source><translation>“{layer}”似乎采用 {datum}：它只有纠偏后才与“{other}”吻合。不纠偏则偏移数百米，各项数字都是错的。</translation></message>
<message><source>"{layer}" was imported from an extract, but RESTRICTIONS is empty, so no banned turn or barrier is known. Give the restrictions that came with it.</source><translation>“{layer}”是从数据包导入的，但 RESTRICTIONS 为空，因此无从得知转向限制和路障。请提供随其一同导入的通行限制。</translation></message>
<message><source>"{layer}" was planned by a newer RouteFront. Update the plugin to explore it.</source><translation>“{layer}”由较新版本的 RouteFront 规划。请更新插件后再浏览。</translation></message>
<message><source>"{name}" has one stop. List them all, as A&gt;B&gt;C.</source><translation>“{name}”只有一个站点。请全部列出，如 A&gt;B&gt;C。</translation></message>
<message><source>"{name}" has stop {stop} twice running. Remove one.</source><translation>“{name}”中站点 {stop} 连续出现两次。请删去一个。</translation></message>
<message><source>"{name}" is "{value}", which is not a time. Write it as 07:30, or leave it empty.</source><translation>“{name}”为“{value}”，不是时刻。请写成 07:30 的形式，或留空。</translation></message>
<message><source>"{name}" is "{value}". Write a number, such as 15.</source><translation>“{name}”为“{value}”。请写一个数字，如 15。</translation></message>
<message><source>"{name}" is on a motorway or in a tunnel</source><translation>“{name}”位于高速公路上或隧道内</translation></message>
<message><source>"{name}", which was given as {parameter}, is gone or empty. Without it these options can be seen but not changed. Put it back, or plan the line again.</source><translation>用作 {parameter} 的“{name}”已丢失或为空。没有它，这些方案只能查看，不能修改。请将其恢复，或重新规划该线路。</translation></message>
<message><source>"{start}" to "{end}" is {gap:.0f} m, over MAX_SPACING ({limit:.0f} m)</source><translation>“{start}”至“{end}”为 {gap:.0f} 米，大于 MAX_SPACING（{limit:.0f} 米）</translation></message>
<message><source>"{start}" to "{end}" is {gap:.0f} m, under MIN_SPACING ({limit:.0f} m)</source><translation>“{start}”至“{end}”为 {gap:.0f} 米，小于 MIN_SPACING（{limit:.0f} 米）</translation></message>
<message><source>"{table}" (BOARDINGS) has no field for the line or the stop, and no positions. Its fields are: {fields}. Rename one to “route_id” or “stop_id”.</source><translation>“{table}”（BOARDINGS）既没有线路或站点字段，也没有位置。其字段为：{fields}。请把其中一个改名为“route_id”或“stop_id”。</translation></message>
<message><source>"{table}" (BOARDINGS) has several lines ({names}). Keep only the rows of the existing line, or give a feed.</source><translation>“{table}”（BOARDINGS）含多条线路（{names}）。请只保留现状线路的行，或提供 GTFS 数据。</translation></message>
<message><source>, </source><translation>、</translation></message>
<message><source>, or else </source><translation>，或将 </translation></message>
<message><source>1 second</source><translation>1 秒</translation></message>
<message><source>1. Plan in one step</source><translation>1. 一步完成规划</translation></message>
<message><source>2. Data</source><translation>2. 数据</translation></message>
<message><source>3 rides are 2 changes.</source><translation>乘车 3 次即换乘 2 次。</translation></message>
<message><source>3. Stops</source><translation>3. 站点</translation></message>
<message><source>4. Routes</source><translation>4. 线路</translation></message>
<message><source>5. Compare and export</source><translation>5. 比较与导出</translation></message>
<message><source>6. Journeys</source><translation>6. 出行</translation></message>
<message><source>; </source><translation>；</translation></message>
<message><source>A .osm.pbf or .osm file.</source><translation>一个 .osm.pbf 或 .osm 文件。</translation></message>
<message><source>A GTFS zip, or its unpacked folder. In the dialog, pick any file in the folder.</source><translation>GTFS 的 zip 文件，或解压后的文件夹。在对话框中选择该文件夹内的任一文件即可。</translation></message>
<message><source>A bus cannot drive from "{start}" to "{end}" on the roads of "{layer}". Move one of them, or check the one-way streets and that the roads join.</source><translation>公交车无法沿“{layer}”的道路从“{start}”行驶到“{end}”。请移动其中一个站点，或检查单行道设置及道路是否连通。</translation></message>
<message><source>A bus cannot drive from {start} to {end} on the roads of "{layer}".</source><translation>公交车无法沿“{layer}”的道路从{start}行驶到{end}。</translation></message>
<message><source>A bus cannot follow the line on the roads of "{layer}". Draw it along them, the way that the bus goes.</source><translation>公交车无法在“{layer}”的道路上沿该线行驶。请顺着公交车的行驶方向沿道路绘制。</translation></message>
<message><source>A bus every {minutes:g} minutes is assumed. Set HEADWAY before quoting vehicles or cost.</source><translation>假定发车间隔为 {minutes:g} 分钟。引用配车数或成本之前，请先设置 HEADWAY。</translation></message>
<message><source>A bus network for {hours:,.0f} hours a day</source><translation>每天运营 {hours:,.0f} 小时的公交线网</translation></message>
<message><source>A change can no longer be made, and is unticked: {problem}</source><translation>有一项调整已无法实施，已取消勾选：{problem}</translation></message>
<message><source>A day's boardings by stop, by line or by both, and alightings if they are counted. Stops are joined by id, code or position.</source><translation>一天的上车人数，可按站点、按线路或按两者统计；如有下车人数也一并读取。站点按编号、站牌代码或位置匹配。</translation></message>
<message><source>A density needs points, each with a position. Check the input layer.</source><translation>计算密度需要有位置的点。请检查输入图层。</translation></message>
<message><source>A feature for each line: its best option, or the line itself if it has none.</source><translation>每条线路一个要素：其最佳方案；没有更优方案时为线路本身。</translation></message>
<message><source>A feed has no calendar, so all its trips are taken to run daily.</source><translation>有一份 GTFS 数据没有运营日历，因此假定其所有班次每天运行。</translation></message>
<message><source>A feed is given twice, and is used once.</source><translation>有一份 GTFS 数据提供了两次，只使用一次。</translation></message>
<message><source>A layer in any CRS, or a table of longitude and latitude.</source><translation>任意 CRS 的图层，或含经纬度的表格。</translation></message>
<message><source>A line for each link: FromID, ToID, Dist, and Long for one that bridges a gap.</source><translation>每个连接一条线：含 FromID、ToID、Dist，以及标记超长区间的 Long。</translation></message>
<message><source>A line is a banned turn, drawn through its junction the way that it would be driven. A point is a barrier. An extract given as the roads brings its own.</source><translation>线表示禁止的转向，须按行驶方向穿过交叉口绘制。点表示路障。以数据包作为道路时，自带这些限制。</translation></message>
<message><source>A line needs two stops. Click two places or more, farther apart.</source><translation>线路至少需要两个站点。请单击两处或更多相距较远的位置。</translation></message>
<message><source>A line needs two stops. Remove the line instead.</source><translation>线路至少需要两个站点。请改为撤销该线路。</translation></message>
<message><source>A loop: turn on ADVISE, or plan it with Plan a route, through VIA points.</source><translation>环线：请开启 ADVISE，或在“规划线路”中用 VIA 途经点规划。</translation></message>
<message><source>A loose road end this near another road is joined to it.</source><translation>悬挂的道路端点与其他道路的距离在此值以内时，将其连通。</translation></message>
<message><source>A point for each row with coordinates.</source><translation>每个有坐标的行生成一个点。</translation></message>
<message><source>A point layer, or a CSV file or workbook such as the paper's: ID, X, Y, pop, poi.</source><translation>点图层，或与论文格式相同的 CSV 文件或工作簿：ID, X, Y, pop, poi。</translation></message>
<message><source>A redesign</source><translation>全面重新设计</translation></message>
<message><source>A report needs people and places. Open the network with them.</source><translation>生成报告需要人口和设施数据。请连同这些数据一起打开线网。</translation></message>
<message><source>A road or a barrier with a lower limit is closed to options.</source><translation>限值低于此值的道路或路障，方案不得通过。</translation></message>
<message><source>A robust option serves about as many as today, or more, at all three walking distances.</source><translation>稳健的方案在三种服务半径下，覆盖量都与现状相当或更多。</translation></message>
<message><source>A route does what the map forbids: {breaches}.</source><translation>有线路违反了地图上的通行规则：{breaches}。</translation></message>
<message><source>A route has one direction or two. Export one route at a time.</source><translation>一条线路只有一个或两个方向。请每次导出一条线路。</translation></message>
<message><source>A route needs two stops or more, each with an id. Check STOPS.</source><translation>线路至少需要两个站点，且每个都有编号。请检查 STOPS。</translation></message>
<message><source>A route needs two stops. Move this one instead.</source><translation>线路至少需要两个站点。请改为移动该站点。</translation></message>
<message><source>A row for a line, or for some of its hours: line, direction, start, end, headway, and speed or minutes.</source><translation>每条线路或其某一时段占一行：line、direction、start、end、headway，以及 speed 或 minutes。</translation></message>
<message><source>A row of from_id, to_id and minutes for each pair that is near enough.</source><translation>每个用时未超限的起终点对一行，含 from_id、to_id 和 minutes。</translation></message>
<message><source>A shapefile's field names have ten characters, so these were cut: {names}.</source><translation>Shapefile 的字段名最多十个字符，因此以下字段名被截断：{names}。</translation></message>
<message><source>A sketched line needs ROADS. Give them, or give stops as INPUT.</source><translation>手绘线路需要 ROADS。请提供道路，或以站点作为 INPUT。</translation></message>
<message><source>A speed of {speed:g} km/h between stops is assumed. Set SPEED if you know it.</source><translation>假定站间车速为 {speed:g} 公里/小时。如果已知车速，请设置 SPEED。</translation></message>
<message><source>A stop is frequent if its lines together leave this often, or better.</source><translation>若一个站点各线路合计的发车间隔不超过此值，即为高频站点。</translation></message>
<message><source>A stop that is taken over exists already, but this line does not call there today.</source><translation>增停的既有站点是指已经建成、但本线路目前不停靠的站点。</translation></message>
<message><source>A stop with no pop or poi was added for {name}.</source><translation>已为{name}添加一个没有 pop 和 poi 的站点。</translation></message>
<message><source>A table or a layer of stops, or an OpenStreetMap extract.</source><translation>站点表格或图层，或 OpenStreetMap 数据文件。</translation></message>
<message><source>A trip_id, for the stops of exactly that trip.</source><translation>填写 trip_id，则只取该班次的站点。</translation></message>
<message><source>A zip file.</source><translation>一个 zip 文件。</translation></message>
<message><source>About how many times a line is planned again. A large network gets fewer, and each line has a turn at each level.</source><translation>大致是重新规划线路的总次数。大型线网的次数较少；每一档中每条线路都会轮到一次。</translation></message>
<message><source>About {count:,.0f} people near the stops live at streets that are cut off from the rest, and can walk only on those. If there is a way out, add it to ROADS.</source><translation>站点附近约有 {count:,.0f} 人住在与其余街道不连通的街道旁，只能在这些街道上步行。若有出路，请将其加入 ROADS。</translation></message>
<message><source>About {count} riders a day ride {time} longer</source><translation>每天约 {count} 名乘客多乘车 {time}</translation></message>
<message><source>About {count} riders a day save {time}</source><translation>每天约 {count} 名乘客节省 {time}</translation></message>
<message><source>About {count} riders a day walk {time} less</source><translation>每天约 {count} 名乘客少步行 {time}</translation></message>
<message><source>About {count} riders a day walk {time} more</source><translation>每天约 {count} 名乘客多步行 {time}</translation></message>
<message><source>Access</source><translation>可达性</translation></message>
<message><source>Access falls by no more than the luck of connections, which decides nothing.</source><translation>可达性的下降不超过换乘衔接的偶然波动，因此不作为依据。</translation></message>
<message><source>Access is for the change of route alone, on today's trips. The speed, headway or hours that were typed bear on minutes, vehicles, cost and the proposed feed.</source><translation>可达性只反映走向的改变，按现状班次计算。输入的车速、发车间隔或运营时长会影响用时、车辆数、成本和拟议的 GTFS 数据。</translation></message>
<message><source>Access is measured for people. Give POPULATION or POPULATION_RASTER.</source><translation>可达性针对人口计算。请提供 POPULATION 或 POPULATION_RASTER。</translation></message>
<message><source>Access is measured for {people:,.0f} people in {cells:,} cells. People and places beyond the ground that the stops and the streets cover are not read.</source><translation>可达性按 {cells:,} 个网格中的 {people:,.0f} 人计算。站点和街道覆盖范围之外的人口和设施不予读取。</translation></message>
<message><source>Access is the mean of windows of {minutes:g} minutes, each weighted by the hours that it stands for. They open at {starts}.</source><translation>可达性是若干个 {minutes:g} 分钟时间窗的平均值，各按其代表的小时数加权。时间窗的起点为 {starts}。</translation></message>
<message><source>Adding option {route}</source><translation>新增方案 {route}</translation></message>
<message><source>Adds to each stop the people (pop) and places (poi) within walking distance of it. Raster cells and polygons are shared by area, also where they are larger than the catchment.</source><translation>为每个站点添加其服务范围内的人口（pop）和设施（poi）。栅格像元和面按面积分摊，即使它们比服务范围还大。</translation></message>
<message><source>Advice on a bus line</source><translation>公交线路调整建议</translation></message>
<message><source>Advise on each line</source><translation>为每条线路提出建议</translation></message>
<message><source>Advised</source><translation>推荐</translation></message>
<message><source>Advised (1 is yes)</source><translation>推荐（1 为是）</translation></message>
<message><source>Advises on one bus line: a change that an agency could adopt, or to keep today's line.
Give a GTFS feed and the line, the roads, the population and the places. The feed gives the line's shape, its return, its headway and speed, and the existing stops.
Each change is weighed by the minutes that it saves and costs riders, on board and on foot, in both directions. Give counted riders if you have them: otherwise they are estimated.
Options come at three levels: existing stops only, a modest change, and a free hand. The advice is one of the first two. It gains clearly more than it costs, and is no slower than today.</source><translation>为一条公交线路提出建议：给出运营单位可采纳的调整方案，或建议保留现状线路。
请提供 GTFS 数据及其中的线路、道路、人口和设施。线路的线形、回程、发车间隔、车速以及既有站点均取自 GTFS 数据。
每项调整都按它在两个方向上为乘客节省和增加的乘车、步行时间来衡量。如有实测客流请提供，否则将进行估算。
方案分为三档：仅用既有站点、适度调整和自由调整。推荐方案出自前两档：它的收益明显大于代价，且不慢于现状。
中文译文由 AI 模型生成，未经人工审校；如有疑义，以英文为准。更正方法见插件文件夹中的 README.zh-CN.md。</translation></message>
<message><source>Agency</source><translation>运营单位</translation></message>
<message><source>Agency's web address</source><translation>运营单位网址</translation></message>
<message><source>All files</source><translation>所有文件</translation></message>
<message><source>All that were counted</source><translation>全部实测乘客</translation></message>
<message><source>Along streets and paths.</source><translation>沿街道和步道的速度。</translation></message>
<message><source>An INTERVAL of {interval:g} m would make {count:,.0f} candidate stops; the limit is {most:,}. Raise INTERVAL, or select the roads of a smaller area.</source><translation>INTERVAL 为 {interval:g} 米时将产生 {count:,.0f} 个候选站点，而上限为 {most:,} 个。请调大 INTERVAL，或只选择较小范围内的道路。</translation></message>
<message><source>An area for each origin, time and network, with the people and places in it.</source><translation>每个起点、时长和线网各一个范围，附范围内的人口和设施。</translation></message>
<message><source>An option beats a line when it is no worse on people, places and length, and better on one. Room is the mean of its three gains.</source><translation>方案在人口、设施和长度上都不差于某线路，且至少一项更好，即为优于该线路。改进空间是三项提升幅度的平均值。</translation></message>
<message><source>An option beats today’s line if riders gain at least {caution:g} times the minutes that they lose, and save {least:g} minutes a day in all, and it is no slower. A stop to build counts as {built:g} minutes a day, and any stop changed as {changed:g}.</source><translation>若乘客节省的时间至少是损失时间的 {caution:g} 倍，每天合计净省 {least:g} 分钟，且线路不变慢，则方案优于现状线路。新建一个站点折合每天 {built:g} 分钟，变动任一站点折合 {changed:g} 分钟。</translation></message>
<message><source>An option that beats today’s line is in the shaded corner of all three, or at its very edge. It must also hold at other walking distances, and on the way back.</source><translation>优于现状线路的方案位于三张图的阴影角内或其边缘。它在其他服务半径下和回程上也必须成立。</translation></message>
<message><source>An option that beats today’s line is in the shaded corner of all three.</source><translation>优于现状线路的方案在三幅图中都位于阴影区。</translation></message>
<message><source>An option’s number is its PathIndex in the layer.</source><translation>方案的编号即其在图层中的 PathIndex。</translation></message>
<message><source>Analyse the spatial pattern</source><translation>分析空间格局</translation></message>
<message><source>Any service, proposed</source><translation>有公交，拟议</translation></message>
<message><source>Any service, today</source><translation>有公交，现状</translation></message>
<message><source>Are newly served</source><translation>新获得覆盖</translation></message>
<message><source>Area (km²)</source><translation>面积（km²）</translation></message>
<message><source>Areas without stops</source><translation>禁止设站区域</translation></message>
<message><source>As 2027-01-31. Empty: 1 January of this year.</source><translation>格式如 2027-01-31。留空：今年 1 月 1 日。</translation></message>
<message><source>As 2027-01-31. Empty: a busy ordinary weekday.</source><translation>格式如 2027-01-31。留空：一个班次较多的普通工作日。</translation></message>
<message><source>As a GTFS feed…</source><translation>导出为 GTFS 数据…</translation></message>
<message><source>As layers</source><translation>导出为图层</translation></message>
<message><source>As they are</source><translation>不转换</translation></message>
<message><source>Assumptions</source><translation>计算假设</translation></message>
<message><source>At three levels of change. Advised marks the advice, and Role the shortlist.</source><translation>分三档调整幅度。Advised 标出推荐方案，Role 标出入选方案。</translation></message>
<message><source>BD-09 (Baidu)</source><translation>BD-09（百度）</translation></message>
<message><source>BOARDINGS has no riders of this line.</source><translation>BOARDINGS 中没有这条线路的乘客。</translation></message>
<message><source>BOARDINGS is not used, as it is for advice. Turn ADVISE on.</source><translation>BOARDINGS 只用于提出建议，因此未被使用。请开启 ADVISE。</translation></message>
<message><source>Balance: weight of length</source><translation>均衡：长度权重</translation></message>
<message><source>Balance: weight of people</source><translation>均衡：人口权重</translation></message>
<message><source>Balance: weight of places</source><translation>均衡：设施权重</translation></message>
<message><source>Balanced</source><translation>均衡</translation></message>
<message><source>Bandwidth (m)</source><translation>带宽（米）</translation></message>
<message><source>Banned turn</source><translation>禁止转向</translation></message>
<message><source>Banned turns and barriers</source><translation>转向限制和路障</translation></message>
<message><source>Barrier or limit</source><translation>路障或限行</translation></message>
<message><source>Barriers that are on no road, and are ignored: {count} (at {places}). Put each on its road; one with an osm_id must be exactly on it.</source><translation>有 {count} 个路障不在任何道路上，已忽略（位于 {places}）。请将其放到所在道路上；带 osm_id 的须恰好位于道路上。</translation></message>
<message><source>Beats the existing line (1 is yes)</source><translation>优于现状线路（1 为是）</translation></message>
<message><source>Beats today’s line</source><translation>优于现状线路</translation></message>
<message><source>Beside an existing stop</source><translation>紧邻既有站点</translation></message>
<message><source>Beside another candidate</source><translation>紧邻其他候选站点</translation></message>
<message><source>Best against the existing line</source><translation>较现状最优</translation></message>
<message><source>Best for journeys</source><translation>出行最优</translation></message>
<message><source>Best modest change</source><translation>适度调整最优</translation></message>
<message><source>Best with a free hand</source><translation>自由调整最优</translation></message>
<message><source>Best with existing stops</source><translation>既有站点最优</translation></message>
<message><source>Better off</source><translation>受益</translation></message>
<message><source>Better than today on both</source><translation>两项均优于现状</translation></message>
<message><source>Beyond the limits: {breaches}</source><translation>超出限制：{breaches}</translation></message>
<message><source>Blocks with population, elderly and low_income.</source><translation>街区，含 population、elderly 和 low_income。</translation></message>
<message><source>Boardings a day</source><translation>每天上车人数</translation></message>
<message><source>Boardings field</source><translation>上车人数字段</translation></message>
<message><source>Both directions</source><translation>往返</translation></message>
<message><source>Bridge gaps with long legs</source><translation>用超长区间跨越无法设站的路段</translation></message>
<message><source>Budget </source><translation>预算 </translation></message>
<message><source>Build a GTFS feed</source><translation>生成 GTFS 数据</translation></message>
<message><source>Build the feed again, with that datum.</source><translation>请指定该坐标系，重新生成 GTFS 数据。</translation></message>
<message><source>Build the stop network</source><translation>构建站点网络</translation></message>
<message><source>Bus lines with no riders in BOARDINGS, whose riders are left out: {count} ({names}).</source><translation>在 BOARDINGS 中没有乘客、因而未计入其乘客的公交线路：{count} 条（{names}）。</translation></message>
<message><source>Bus network review</source><translation>公交线网评估</translation></message>
<message><source>Bus roads of "{layer}" that were merged from ways of which some are bridges or tunnels: {count}. The middle third of each is taken to be that part, so check new stops near bridges, or save the roads from OSMnx with simplify=False.</source><translation>“{layer}”中有 {count} 条公交道路由多条路径合并而成，其中部分是桥梁或隧道。现将每条道路中间的三分之一视为桥隧，因此请核对桥梁附近的新站点，或在 OSMnx 中以 simplify=False 保存道路。</translation></message>
<message><source>Bus route plan</source><translation>公交线路规划</translation></message>
<message><source>Bus's height (m)</source><translation>公交车高度（米）</translation></message>
<message><source>Bus's weight (t)</source><translation>公交车重量（吨）</translation></message>
<message><source>Bus's width (m)</source><translation>公交车宽度（米）</translation></message>
<message><source>Buses stop on the</source><translation>公交车停靠侧</translation></message>
<message><source>But it does not serve {names} in MUST_SERVE, so choose an option that does.</source><translation>但它未覆盖 MUST_SERVE 中的 {names}，请选择能覆盖的方案。</translation></message>
<message><source>But it uses a street in CLOSED, so choose a diversion from the options.</source><translation>但它经过 CLOSED 中的街道，因此请从各方案中选择一个绕行方案。</translation></message>
<message><source>By a full rerun of the timetable, the advice changes the mean resident’s access by {count}.</source><translation>按完整重算的时刻表，推荐方案使平均每位居民的可达设施变化 {count}。</translation></message>
<message><source>By its route_type, routes.txt has no bus route with trips. To read another kind, give ROUTE: {routes}.</source><translation>按 route_type 判断，routes.txt 中没有带班次的公交车线路。如需读取其他类型，请指定 ROUTE：{routes}。</translation></message>
<message><source>By the timetable, hardly anyone’s journeys change.</source><translation>按时刻表计算，几乎无人的出行受到影响。</translation></message>
<message><source>By the timetable, {better} can reach more places, and {worse} can reach fewer.</source><translation>按时刻表计算，{better}因可达设施增加而受益，{worse}因可达设施减少而受损。</translation></message>
<message><source>CELL_SIZE gives {count:,} cells, and the limit is {most:,}. Raise or clear it.</source><translation>按 CELL_SIZE 将产生 {count:,} 个网格，而上限为 {most:,} 个。请调大或清空该值。</translation></message>
<message><source>CHANGES is not written, as there is no EXISTING line to compare with.</source><translation>没有可供比较的 EXISTING 线路，因此未写出 CHANGES。</translation></message>
<message><source>CLOSED closes streets of ROADS. Give those, or clear it.</source><translation>CLOSED 封闭的是 ROADS 中的道路。请提供道路，或将其清空。</translation></message>
<message><source>CRS of the coordinates</source><translation>坐标所用的坐标系</translation></message>
<message><source>CSV, TSV, xlsx, xls or ods.</source><translation>CSV、TSV、xlsx、xls 或 ods。</translation></message>
<message><source>Calls left out because nobody may board or alight (pickup_type and drop_off_type are 1 in stop_times.txt): {count}, at {ids}.</source><translation>有 {count} 次停靠因不允许上下客（stop_times.txt 中 pickup_type 和 drop_off_type 均为 1）被略去，位于 {ids}。</translation></message>
<message><source>Calls that were moved, to join one stop: {count}, by at most {metres:.0f} m.</source><translation>为合并成同一站点而移动的停靠点：{count} 个，至多移动 {metres:.0f} 米。</translation></message>
<message><source>Cancel</source><translation>取消</translation></message>
<message><source>Cancelled.</source><translation>已取消。</translation></message>
<message><source>Cancelled. Nothing was written.</source><translation>已取消，未写入任何内容。</translation></message>
<message><source>Candidate stops</source><translation>候选站点</translation></message>
<message><source>Candidate stops every (m)</source><translation>候选站点间距（米）</translation></message>
<message><source>Candidate stops: {count}.</source><translation>候选站点：{count} 个。</translation></message>
<message><source>Catchments</source><translation>服务范围</translation></message>
<message><source>Cells of "{layer}" that hold a negative number, or {top:,.0f} or more, that is not declared as no data: {count}. They count as 0. If those are people, save the raster as Float32.</source><translation>“{layer}”中有 {count} 个像元的值为负数或不小于 {top:,.0f}，且未声明为无数据，现按 0 计。如果这些值确为人口，请将栅格另存为 Float32。</translation></message>
<message><source>Change</source><translation>变化</translation></message>
<message><source>Change from today</source><translation>较现状的变化</translation></message>
<message><source>Change in access (%)</source><translation>可达性变化（%）</translation></message>
<message><source>Change in places within reach</source><translation>可达设施的变化</translation></message>
<message><source>Changes ({count})</source><translation>调整（{count}）</translation></message>
<message><source>Check that it is for the same place, and that both have the right CRS.</source><translation>请检查两者是否属于同一地区，以及坐标系是否都正确。</translation></message>
<message><source>Check that the population and the places cover the area, and their fields.</source><translation>请检查人口和设施是否覆盖该区域，并检查其字段。</translation></message>
<message><source>Checks that a change does not lower the places that people can reach. Off is faster.</source><translation>检查调整是否会减少居民可到达的设施。关闭后运行更快。</translation></message>
<message><source>Chinese web maps shift coordinates by hundreds of metres. This undoes it.</source><translation>国内互联网地图的坐标有数百米的偏移。此选项可将其纠正。</translation></message>
<message><source>Choose Plan again to search with these pins and closures.</source><translation>单击“重新规划”，即按这些必经点和封闭街道搜索。</translation></message>
<message><source>Choose a feed to list its lines</source><translation>请先选择 GTFS 数据，以列出线路</translation></message>
<message><source>Chosen</source><translation>已选定</translation></message>
<message><source>Chosen network (PathIndex)</source><translation>选定的线网（PathIndex）</translation></message>
<message><source>Chosen option (PathIndex)</source><translation>选定的方案（PathIndex）</translation></message>
<message><source>Class</source><translation>类别</translation></message>
<message><source>Class on the map (1 is best)</source><translation>地图分级（1 为最优）</translation></message>
<message><source>Clearance from junctions (m)</source><translation>与交叉口的最小距离（米）</translation></message>
<message><source>Click a change to read what it does.</source><translation>单击一项调整，查看其内容。</translation></message>
<message><source>Click a line on the map to see its option.</source><translation>单击地图上的线路，查看对应方案。</translation></message>
<message><source>Click a line on the map.</source><translation>请在地图上单击一条线路。</translation></message>
<message><source>Click a line to see it on the map.</source><translation>单击线路可在地图上查看。</translation></message>
<message><source>Click a stop or a place that every option must serve. Click again to free it.</source><translation>单击所有方案都必须覆盖的站点或地点。再次单击可解除。</translation></message>
<message><source>Click a street that no option may use. Click again to open it.</source><translation>单击所有方案都不得经过的街道。再次单击可重新开放。</translation></message>
<message><source>Click along the new line's way, and right-click to end it.</source><translation>沿新线路的走向依次单击，右击结束。</translation></message>
<message><source>Click anywhere, to see how far one can get from there.</source><translation>单击任意位置，查看从那里能到多远。</translation></message>
<message><source>Click the stop at which the picked line should end. Its shorter part goes.</source><translation>单击所选线路的新终点站，较短的一段将被截去。</translation></message>
<message><source>Click the … button, then the map. On roads a stop is placed there; with stops alone, the nearest is taken. On the command line: x,y [EPSG:4326].</source><translation>先单击“…”按钮，再单击地图。有道路时在该处设站；只有站点时取最近的站点。命令行中写作 x,y [EPSG:4326]。</translation></message>
<message><source>Click where the picked line should go on to.</source><translation>单击所选线路要延伸到的位置。</translation></message>
<message><source>Close street</source><translation>封闭街道</translation></message>
<message><source>Closed streets</source><translation>封闭的街道</translation></message>
<message><source>Closed streets and areas</source><translation>封闭的街道和区域</translation></message>
<message><source>Closed: {name}</source><translation>封闭：{name}</translation></message>
<message><source>Cluster (HH, LL, HL, LH, ns)</source><translation>聚类（HH、LL、HL、LH、ns）</translation></message>
<message><source>Clusters</source><translation>聚类</translation></message>
<message><source>Clusters (local Moran)</source><translation>聚类（局部莫兰指数）</translation></message>
<message><source>Cold spot, {level}% confidence</source><translation>冷点，置信度 {level}%</translation></message>
<message><source>Compare routes with the existing line</source><translation>将线路与现状线路比较</translation></message>
<message><source>Compare two networks</source><translation>比较两个线网</translation></message>
<message><source>Compare two networks…</source><translation>比较两个线网…</translation></message>
<message><source>Compared routes</source><translation>线路比较结果</translation></message>
<message><source>Compares any two GTFS feeds of one place: today's and a proposal, or two years.
It gives the places that people can reach through the day, who gains and who loses, the people near a stop and near a frequent one, and the hours, vehicles and cost.
This is access by the timetable. It is not a forecast of riders.</source><translation>比较同一地区的任意两份 GTFS 数据：现状与拟议方案，或两个年份。
给出居民全天可到达的设施、谁受益谁受损、住在站点和高频站点附近的人口，以及运营小时、车辆数和成本。
这是按时刻表计算的可达性，不是客流预测。</translation></message>
<message><source>Convert from a Chinese datum</source><translation>国内坐标纠偏</translation></message>
<message><source>Convert to WGS 84 from</source><translation>从以下坐标转换为 WGS 84</translation></message>
<message><source>Converted</source><translation>纠偏结果</translation></message>
<message><source>Cost</source><translation>成本</translation></message>
<message><source>Cost a day</source><translation>每日成本</translation></message>
<message><source>Cost an hour</source><translation>每小时成本</translation></message>
<message><source>Cost of a day</source><translation>每日成本</translation></message>
<message><source>Cost of a day as proposed</source><translation>拟议线网的日成本</translation></message>
<message><source>Cost of a day today</source><translation>现状线网的日成本</translation></message>
<message><source>Cost of a kilometre</source><translation>每公里成本</translation></message>
<message><source>Cost of a vehicle hour</source><translation>每车小时成本</translation></message>
<message><source>Count people and places at its stops</source><translation>统计其站点的人口和设施</translation></message>
<message><source>Count people and places at stops</source><translation>统计站点的人口和设施</translation></message>
<message><source>Count the near for more</source><translation>按距离衰减计权</translation></message>
<message><source>Counted boardings a day</source><translation>每天实测上车人数</translation></message>
<message><source>Counted boardings that lose their stop</source><translation>失去站点的实测上车人数</translation></message>
<message><source>Counted boardings that wait longer</source><translation>候车变久的实测上车人数</translation></message>
<message><source>Counted riders</source><translation>实测客流</translation></message>
<message><source>Counts the places that people can reach in a given time by a GTFS timetable, door to door. Weight the places by their jobs to count jobs.
Give a route, and the line that it replaces if any, to see who gains and who loses. The option runs today's trips, and keeps their times wherever it keeps their way.
This is access by the timetable. It is not a forecast of riders.</source><translation>按 GTFS 时刻表，统计居民在给定时间内门到门可到达的设施。以岗位数作为设施权重，即可统计可达岗位。
给出一条线路及它所取代的线路（如有），即可看到谁受益、谁受损。方案沿用现状班次，走向不变之处时刻也不变。
这是按时刻表计算的可达性，不是客流预测。</translation></message>
<message><source>Culture and worship</source><translation>文化与宗教</translation></message>
<message><source>Cut</source><translation>截短</translation></message>
<message><source>DATUM converts longitude and latitude, but "{layer}" is not in degrees. Leave DATUM as it is, or check CRS.</source><translation>DATUM 用于转换经纬度，但“{layer}”的单位不是度。请保持 DATUM 为“不转换”，或检查 CRS。</translation></message>
<message><source>Date</source><translation>日期</translation></message>
<message><source>Date and time</source><translation>日期和时间</translation></message>
<message><source>Date of the proposed feed</source><translation>拟议数据的日期</translation></message>
<message><source>Days of service</source><translation>运营天数</translation></message>
<message><source>Density</source><translation>密度</translation></message>
<message><source>Departures a day, one way</source><translation>每日单向班次</translation></message>
<message><source>Departures in the window</source><translation>时段内的出发时刻数</translation></message>
<message><source>Design a network</source><translation>设计线网</translation></message>
<message><source>Design a network…</source><translation>设计线网…</translation></message>
<message><source>Design again</source><translation>重新设计</translation></message>
<message><source>Design again leaves this line as it is today, with your own changes to it.</source><translation>重新设计时，该线路保持现状，并保留你对它所做的调整。</translation></message>
<message><source>Design it</source><translation>设计线网</translation></message>
<message><source>Designed for (% of today's hours)</source><translation>设计预算（占现状运营小时的 %）</translation></message>
<message><source>Designing. A city takes some minutes, and you can go on meanwhile.</source><translation>正在设计。一座城市需要几分钟，期间可以继续操作。</translation></message>
<message><source>Designs ({count})</source><translation>设计（{count}）</translation></message>
<message><source>Designs for {name}</source><translation>{name}的线网设计</translation></message>
<message><source>Designs from today's network, for this budget and fixed lines.</source><translation>从现状线网出发，按此预算和固定线路进行设计。</translation></message>
<message><source>Destination</source><translation>终点</translation></message>
<message><source>Destination stop id</source><translation>终点站编号</translation></message>
<message><source>Destinations</source><translation>终点</translation></message>
<message><source>Dialogs start with no likely layers or feed, and a line must be typed.</source><translation>对话框不会预选可能的图层或 GTFS 数据，线路须手动输入。</translation></message>
<message><source>Direction</source><translation>方向</translation></message>
<message><source>Direction of travel (°)</source><translation>行驶方向（°）</translation></message>
<message><source>Directions that are given more than once, and are used once: {count} ({names}).</source><translation>重复给出、只采用一次的行驶方向：{count} 个（{names}）。</translation></message>
<message><source>Door to door (min)</source><translation>门到门时间（分钟）</translation></message>
<message><source>Door to door, with commas between them.</source><translation>门到门时间，以逗号分隔。</translation></message>
<message><source>Door to door. A place counts in full up to 5 minutes less, by half at this time, and not at all from 5 minutes more.</source><translation>门到门时间。比此值少 5 分钟以上的设施全额计入，恰为此值的计一半，多 5 分钟以上的不计。</translation></message>
<message><source>Drag a stop to move it. Click to add one. Right-click one to drop it.</source><translation>拖动可移动站点，单击可添加站点，右击可取消站点。</translation></message>
<message><source>Drag a stop to move it. Click to add one. Right-click one to drop it. Both directions follow.</source><translation>拖动站点可移动，单击可添加，右击可取消。两个方向同时调整。</translation></message>
<message><source>Draw</source><translation>绘制</translation></message>
<message><source>Drawn lines</source><translation>线路走向</translation></message>
<message><source>Draws a feed's lines by how often they run, with their headways, hours and vehicles.
On the desktop it opens the network in the panel, where you can change it. Give the roads, people and places to see there who gains and who loses.</source><translation>按发车频率绘制 GTFS 数据中的线路，并给出发车间隔、运营小时和车辆数。
在桌面版中，线网会在面板里打开，可直接修改。提供道路、人口和设施后，还可在面板中查看谁受益、谁受损。
中文译文由 AI 模型生成，未经人工审校；如有疑义，以英文为准。更正方法见插件文件夹中的 README.zh-CN.md。</translation></message>
<message><source>Draws isochrones: the land that can be reached from each origin in so many minutes, walking, waiting, riding and changing. The times are those of Travel times.
Give a proposed feed to see it beside today's, and people and places to count those inside.</source><translation>绘制等时圈：从各起点出发，经步行、候车、乘车和换乘，在给定分钟数内可到达的范围。所用时间与“出行时间”一致。
提供方案 GTFS 可与现状并列比较；提供人口和设施可统计圈内数量。
中文译文由 AI 模型生成，未经人工审校；如有疑义，以英文为准。更正方法见插件文件夹中的 README.zh-CN.md。</translation></message>
<message><source>Draws the links that a route may take: within the spacing, farther from the origin and nearer to the destination (the paper's rules 1 to 4). Links that lie on no path between the terminals are left out. It also counts the paths.</source><translation>绘出线路可采用的连接：站距符合要求，且离起点更远、离终点更近（论文的规则 1 至 4）。不在首末站之间任何路径上的连接将被略去。同时统计路径数量。</translation></message>
<message><source>Drives your stops, or a line that you have sketched, on the roads, and gives the route the figures that a planned one has.
The bus goes by main roads and obeys the map wherever it can. Every rule that the route still breaks is listed in the field Breaches, in the log and in the report.
To change a planned option, edit its stops, and give its layer too: it keeps its line wherever they have not moved.</source><translation>按您给出的站点或手绘的线沿道路行驶，并为该线路计算与规划方案相同的各项指标。
公交车走主要道路，并尽可能遵守地图上的通行规则。仍然违反的每条规则都会列在 Breaches 字段、日志和报告中。
如需修改已规划的方案，请编辑其站点，并同时提供其图层：站点未移动之处保持原有走向。</translation></message>
<message><source>Dropped: {name}</source><translation>已取消：{name}</translation></message>
<message><source>Dwell (s)</source><translation>停站时间（秒）</translation></message>
<message><source>EXISTING_SHAPE is not used, as it needs both EXISTING and ROADS.</source><translation>EXISTING_SHAPE 同时需要 EXISTING 和 ROADS，因此未使用。</translation></message>
<message><source>Each dot is an option.</source><translation>每个圆点代表一个方案。</translation></message>
<message><source>Each journey is timed from door to door, with walking, waiting, riding and changing. The median over {departures} departures counts. A place counts in full up to {low:g} minutes, and fades to nothing at {high:g}. People live in {cells} cells of {side}, over the ground that the stops and the streets cover. Vehicles are taken to run on time and to have room, and fares play no part.</source><translation>每次出行按门到门计时，包括步行、候车、乘车和换乘，取 {departures} 个出发时刻的中位数。{low:g} 分钟以内的设施全额计入，此后权重递减，至 {high:g} 分钟降为零。在站点和街道覆盖的范围内，人口分布于 {cells} 个边长 {side}的网格中。假定车辆准点且不满载，不考虑票价。</translation></message>
<message><source>Each line calls at every stop that it passes. If some do not, name the line in a field of the stops.</source><translation>每条线路都停靠其经过的所有站点。若并非如此，请在站点的字段中写明线路。</translation></message>
<message><source>Each line’s figures today stand above its option’s gains. Lines are reviewed one at a time, so the gains do not add up.</source><translation>每条线路的现状指标列在其方案的提升幅度上方。各线路单独评估，因此提升幅度不能相加。</translation></message>
<message><source>Each point is compared with its {neighbours} nearest neighbours. The p-values of Moran’s I and of the clusters come from {permutations} random rearrangements of the values and are one-sided; a cluster needs 0.05 or less. Hot spots use a two-sided normal test. Nothing is corrected for testing many points, so about one point in ten is marked by chance alone. Values counted in catchments that overlap are alike for that reason too.</source><translation>每个点与其最近的 {neighbours} 个邻居比较。莫兰指数和聚类的 p 值来自对数值的 {permutations} 次随机置换，为单侧检验；p 值不大于 0.05 才计为聚类。热点采用双侧正态检验。未作多重检验校正，因此约十分之一的点会纯因偶然被标出。服务范围相互重叠，也会使统计出的数值彼此相近。</translation></message>
<message><source>Each point that was given up, with the reason.</source><translation>被舍弃的各点及其原因。</translation></message>
<message><source>Each populated cell, with the places within its reach by each network.</source><translation>每个有人居住的网格，及其在两个线网下可到达的设施。</translation></message>
<message><source>Each populated cell, with the places within its reach.</source><translation>每个有人居住的网格及其可达设施数。</translation></message>
<message><source>Each stop has its id beside it, and each street the length that is driven.</source><translation>站点旁为其编号，街道旁为行驶长度。</translation></message>
<message><source>Each turn drawn through its junction, and each barrier as a short line.</source><translation>每条转向限制绘成穿过交叉口的线，每个路障绘成一条短线。</translation></message>
<message><source>Edit a copy of the model "{name}"…</source><translation>编辑模型“{name}”的副本…</translation></message>
<message><source>Edit a network</source><translation>编辑线网</translation></message>
<message><source>Edit stops</source><translation>编辑站点</translation></message>
<message><source>Edited by hand</source><translation>手动编辑</translation></message>
<message><source>Edited feed</source><translation>编辑后的 GTFS 数据</translation></message>
<message><source>Edited from option</source><translation>编辑所依据的方案</translation></message>
<message><source>Edited from option {number}</source><translation>由方案 {number} 编辑而来</translation></message>
<message><source>Education</source><translation>教育</translation></message>
<message><source>Effort</source><translation>搜索量</translation></message>
<message><source>Empty: 1.5 times the shortest route, or the existing line's length if more.</source><translation>留空：最短线路的 1.5 倍；现状线路更长时取其长度。</translation></message>
<message><source>Empty: 200 m, or as much more as keeps the cells to 2,500.</source><translation>留空：200 米；必要时加大，使网格不超过 2,500 个。</translation></message>
<message><source>Empty: WGS 84 if they are plainly degrees, else metres.</source><translation>留空：明显是经纬度时按 WGS 84，否则以米为单位。</translation></message>
<message><source>Empty: all of them.</source><translation>留空：全部类别。</translation></message>
<message><source>Empty: as the headers say, or as the stops fit the roads.</source><translation>留空：按表头所示，或按站点与道路的吻合情况判断。</translation></message>
<message><source>Empty: as the roundabouts of the roads show, or else the right.</source><translation>留空：按道路中环岛的方向判断，否则为右侧。</translation></message>
<message><source>Empty: boardings or a usual synonym.</source><translation>留空：使用 boardings 或常见的同义名称。</translation></message>
<message><source>Empty: every bus route.</source><translation>留空：所有公交车线路。</translation></message>
<message><source>Empty: found by name.</source><translation>留空：按列名识别。</translation></message>
<message><source>Empty: no limit.</source><translation>留空：不限。</translation></message>
<message><source>Empty: the advised line's, or else the route's PathIndex.</source><translation>留空：所建议线路的名称，否则为线路的 PathIndex。</translation></message>
<message><source>Empty: the advised, else the best against the existing line, else the balanced.</source><translation>留空：依次取推荐方案、较现状最优的方案、均衡方案。</translation></message>
<message><source>Empty: the departures of the line that is replaced, or 10 for an added line.</source><translation>留空：沿用被替代线路的班次；新增线路为 10。</translation></message>
<message><source>Empty: the feed's only bus line.</source><translation>留空：GTFS 数据中唯一的公交车线路。</translation></message>
<message><source>Empty: the feed's only bus line; if it has several, the log lists them.</source><translation>留空：数据中唯一的公交线路；若有多条，日志会将其列出。</translation></message>
<message><source>Empty: the feed's, or else {usual:g}.</source><translation>留空：取自 GTFS 数据，否则为 {usual:g}。</translation></message>
<message><source>Empty: the first band.</source><translation>留空：第一个波段。</translation></message>
<message><source>Empty: the first sheet with a table.</source><translation>留空：第一个含表格的工作表。</translation></message>
<message><source>Empty: the origins.</source><translation>留空：与起点相同。</translation></message>
<message><source>Empty: the same date, or a day like it if the feed does not run then.</source><translation>留空：同一日期；若该数据当天不运营，则取同类的一天。</translation></message>
<message><source>Encoding</source><translation>编码</translation></message>
<message><source>Evening</source><translation>晚间</translation></message>
<message><source>Evening peak</source><translation>晚高峰</translation></message>
<message><source>Every line runs the same trips in both.</source><translation>两个线网中每条线路的班次都相同。</translation></message>
<message><source>Every point has the value {value}, so there is no pattern to measure. Choose a field whose values vary.</source><translation>所有点的值都是 {value}，没有可分析的格局。请选择数值有差异的字段。</translation></message>
<message><source>Every route. Rank 1 is the front, 2 the front of the rest, and so on.</source><translation>全部线路。Rank 为 1 的是前沿，为 2 的是其余线路的前沿，依此类推。</translation></message>
<message><source>Every {minutes} minutes or better</source><translation>每 {minutes} 分钟或更密</translation></message>
<message><source>Everyone</source><translation>全体居民</translation></message>
<message><source>Existing line</source><translation>现状线路</translation></message>
<message><source>Existing line's shape</source><translation>现状线路的线形</translation></message>
<message><source>Existing line's stops</source><translation>现状线路的站点</translation></message>
<message><source>Existing stop</source><translation>既有站点</translation></message>
<message><source>Existing stops</source><translation>仅用既有站点</translation></message>
<message><source>Existing stops taken over</source><translation>增停的既有站点</translation></message>
<message><source>Existing stops that may be used</source><translation>可利用的既有站点</translation></message>
<message><source>Expected by chance</source><translation>随机分布下的期望值</translation></message>
<message><source>Export</source><translation>导出</translation></message>
<message><source>Export a route as GTFS</source><translation>将线路导出为 GTFS</translation></message>
<message><source>Extend</source><translation>延长</translation></message>
<message><source>Extent</source><translation>范围</translation></message>
<message><source>Extract</source><translation>数据包</translation></message>
<message><source>F and T in field "{field}" of "{layer}" are read as false and true. If they are directions, fill its empty values with B.</source><translation>“{layer}”的字段“{field}”中的 F 和 T 按“假”和“真”读取。如果它们表示方向，请将该字段的空值填为 B。</translation></message>
<message><source>FEED gives today's line, on ROADS. Give those, and clear EXISTING.</source><translation>FEED 给出现状线路，并需要 ROADS。请提供道路，并清空 EXISTING。</translation></message>
<message><source>Farthest from the existing line (m)</source><translation>偏离现状线路的最大距离（米）</translation></message>
<message><source>Features of "{layer}" that are not single points, and are timed from their middles: {count}.</source><translation>“{layer}”中有 {count} 个要素不是单点，按其中心计时。</translation></message>
<message><source>Features of "{layer}" that have no geometry and are left out: {count} ({places}).</source><translation>“{layer}”中有 {count} 个要素没有几何图形，已略去（{places}）。</translation></message>
<message><source>Features of CLOSED that close no road that a bus may use: {count} (at {places}). Draw each along its street, across it or over it.</source><translation>CLOSED 中有 {count} 个要素未封闭任何公交车可通行的道路（位于 {places}）。请沿街道绘制，或使其横穿、覆盖街道。</translation></message>
<message><source>Feeds with no service at {period}: {names}. Try another DATE or TIME.</source><translation>在 {period} 没有班次的 GTFS 数据：{names}。请换一个 DATE 或 TIME。</translation></message>
<message><source>Field</source><translation>字段</translation></message>
<message><source>Fields of "{layer}" had their names cut and numbered ({fields}), so each is taken to hold in both directions. Save the roads as a GeoPackage, which keeps names.</source><translation>“{layer}”的部分字段名被截断并加了序号（{fields}），因此均视为双向适用。请将道路另存为 GeoPackage，以保留完整字段名。</translation></message>
<message><source>Fields of "{layer}" that are not read: {names}. An edit has only {fields}.</source><translation>“{layer}”中未读取的字段：{names}。一项修改只有 {fields}。</translation></message>
<message><source>Finds the Pareto front over all feasible routes through your stops, rather than over the first few that a depth-first search meets.
With stops alone it is the paper's model: straight legs, and each stop's people and places added up. With roads, legs are driven. With population and places, each counts once.</source><translation>在经过所给站点的全部可行线路中求帕累托前沿，而不只限于深度优先搜索最先找到的少数线路。
只提供站点时，即为论文的模型：区间取直线，各站的人口和设施直接累加。提供道路时，区间按实际行驶路径计算。提供人口和设施时，每人、每处只计一次。</translation></message>
<message><source>Finds the bus lines and headways that put most places within people's reach through the day, for the same hours and vehicles.
It gives a network for each level of change, and for a tenth less and more money. It advises the best within the limits, or says to keep today's. A city takes some minutes.
This is access by the timetable. It is not a forecast of riders.</source><translation>在运营小时和车辆数不变的前提下，寻找能让居民全天到达最多设施的公交线路和发车间隔。
每一档调整幅度各给出一个线网，并给出经费减少和增加一成时的线网。它会推荐限制范围内最好的一个，或建议保留现状。一座城市需要几分钟。
这是按时刻表计算的可达性，不是客流预测。</translation></message>
<message><source>Finds the bus routes that cannot be bettered on people served, places served and length at once.
Give the roads, the population (a layer or a raster) and the places. Then pick the origin and the destination on the map, or give an existing line to improve.
Routes follow the roads, and each person counts once. The shortlist is drawn bold. With an existing line, each route shows what it gains and loses against it.</source><translation>寻找在覆盖人口、覆盖设施和长度三方面无法再被全面超越的公交线路。
请提供道路、人口（图层或栅格）和设施，然后在地图上点选起点和终点，或提供一条待改进的现状线路。
线路沿道路行驶，每人只计一次。入选方案以粗线绘制。提供现状线路时，每条线路都会显示相对于它的得失。
中文译文由 AI 模型生成，未经人工审校；如有疑义，以英文为准。更正方法见插件文件夹中的 README.zh-CN.md。</translation></message>
<message><source>First day</source><translation>运营起始日</translation></message>
<message><source>First departure</source><translation>首班车时间</translation></message>
<message><source>Fix</source><translation>固定</translation></message>
<message><source>Food and drink</source><translation>餐饮</translation></message>
<message><source>For a line that is given in one direction only, and is no loop.</source><translation>用于只给出一个方向且不是环线的线路。</translation></message>
<message><source>For a line whose own is not given.</source><translation>用于未单独给出此值的线路。</translation></message>
<message><source>For a sketched line. Existing stops are used where they suit.</source><translation>用于手绘线路。有合适的既有站点时优先使用。</translation></message>
<message><source>For points that are the centres of a grid: each is shared over a square this wide. Empty: they count as points, except for advice, which finds the width by itself.</source><translation>用于代表网格中心的点：每个点分摊到以此为边长的正方形内。留空：按点统计；但提出建议时会自动识别边长。</translation></message>
<message><source>For the map only.</source><translation>仅用于地图显示。</translation></message>
<message><source>For {metres:.0f} m, today's line goes where "{layer}" has no road that a bus may drive that way (near {names}). Its shape is followed there, and options may do so too.</source><translation>现状线路有 {metres:.0f} 米在“{layer}”中没有可供公交车沿该方向行驶的道路（{names} 附近）。该处按其线形行驶，各方案也可如此。</translation></message>
<message><source>For {metres:.0f} m, today's shape runs straight across country (near {names}). It is measured so, but options go round by road. If there is a street, add it to the roads; if not, today's line is longer than is said.</source><translation>现状线形有 {metres:.0f} 米不沿道路、径直穿行（{names} 附近）。现状长度照此量算，而各方案沿道路绕行。如果那里有街道，请将其加入道路数据；如果没有，现状线路的实际长度大于所示数值。</translation></message>
<message><source>Forbid zigzags</source><translation>禁止迂回曲折</translation></message>
<message><source>Four bus lines: 1 is the existing line, and 4 is a loop.</source><translation>四条公交线路：1 路是现状线路，4 路是环线。</translation></message>
<message><source>Free hand</source><translation>自由调整</translation></message>
<message><source>Frequent (min)</source><translation>高频（分钟）</translation></message>
<message><source>Frequent, proposed</source><translation>高频，拟议</translation></message>
<message><source>Frequent, today</source><translation>高频，现状</translation></message>
<message><source>From "{start}" to "{end}" is {straight:.0f} m, but {driven:.0f} m by these roads. If the bus has a shorter way, add it to the roads, or gains will be overstated.</source><translation>从“{start}”到“{end}”直线距离为 {straight:.0f} 米，沿这些道路却要 {driven:.0f} 米。如果公交车有更近的路可走，请将其加入道路数据，否则提升幅度会被高估。</translation></message>
<message><source>From 2 to 40.</source><translation>取 2 至 40。</translation></message>
<message><source>From the origin (m)</source><translation>距起点里程（米）</translation></message>
<message><source>From the origin.</source><translation>从起点发车的时间。</translation></message>
<message><source>Front</source><translation>前沿</translation></message>
<message><source>Further GTFS feeds of the same place, such as its railway's.</source><translation>同一地区的其他 GTFS 数据，如轨道交通的数据。</translation></message>
<message><source>Further counts in the population layer, such as the elderly, to report on.</source><translation>人口图层中需要在报告里单列的其他人数，如老年人。</translation></message>
<message><source>GCJ-02 (Amap, Tencent)</source><translation>GCJ-02（高德、腾讯）</translation></message>
<message><source>GROUP_FIELDS are fields of POPULATION. Give that layer, or clear them.</source><translation>GROUP_FIELDS 是 POPULATION 的字段。请提供该图层，或清空这些字段。</translation></message>
<message><source>GTFS feed</source><translation>GTFS 数据</translation></message>
<message><source>GTFS feeds</source><translation>GTFS 数据</translation></message>
<message><source>GTFS needs longitude and latitude, but "{layer}" has no CRS. Assign one.</source><translation>GTFS 需要经纬度，但“{layer}”没有坐标系。请为其指定坐标系。</translation></message>
<message><source>GTFS needs longitude and latitude, but "{layer}" has no CRS. Set CRS.</source><translation>GTFS 需要经纬度，但“{layer}”没有坐标系。请设置 CRS。</translation></message>
<message><source>Gain a stop</source><translation>新获覆盖</translation></message>
<message><source>Gain in access (%)</source><translation>可达性增幅（%）</translation></message>
<message><source>Gain in access (%) against running hours</source><translation>可达性增幅（%）与运营小时</translation></message>
<message><source>Gain in people, then in places, by walking distance</source><translation>不同服务半径下的增幅（上为人口，下为设施）</translation></message>
<message><source>Gain over {much:.0%}</source><translation>增加 {much:.0%} 以上</translation></message>
<message><source>Gain {least:.0%} to {some:.0%}</source><translation>增加 {least:.0%} 至 {some:.0%}</translation></message>
<message><source>Gain {some:.0%} to {much:.0%}</source><translation>增加 {some:.0%} 至 {much:.0%}</translation></message>
<message><source>Gains a stop</source><translation>新获站点覆盖</translation></message>
<message><source>Gaps with no place for a stop were bridged. Options with long legs over MAX_SPACING ({most:g} m): {routes} of {total}, with up to {count} each, the longest {longest:.0f} m. The field LongLegs counts them.</source><translation>已跨越无法设站的路段。{total} 个方案中有 {routes} 个含超过 MAX_SPACING（{most:g} 米）的超长区间，每个方案最多 {count} 段，最长 {longest:.0f} 米。段数见 LongLegs 字段。</translation></message>
<message><source>Generate routes (Algorithm 1)</source><translation>生成线路（算法 1）</translation></message>
<message><source>GeoJSON cannot name this CRS, so the file is in WGS 84.</source><translation>GeoJSON 无法标明此坐标系，因此文件采用 WGS 84。</translation></message>
<message><source>GeoJSON cannot say that a layer has no CRS, so it will pass for WGS 84.</source><translation>GeoJSON 无法表示图层没有坐标系，因此该图层会被当作 WGS 84。</translation></message>
<message><source>Getis-Ord Gi* p</source><translation>Getis-Ord Gi* p 值</translation></message>
<message><source>Getis-Ord Gi* z</source><translation>Getis-Ord Gi* z 得分</translation></message>
<message><source>Give a SPEED, a HEADWAY and SERVICE_HOURS above zero.</source><translation>SPEED、HEADWAY 和 SERVICE_HOURS 都须大于零。</translation></message>
<message><source>Give a first departure from 00:00 to 23:59.</source><translation>首班车时间须在 00:00 至 23:59 之间。</translation></message>
<message><source>Give a raster of the people in each cell, such as WorldPop's counts.</source><translation>请提供记录每个像元人数的栅格，如 WorldPop 的人口计数。</translation></message>
<message><source>Give each trip two or more rows in stop_times.txt.</source><translation>请在 stop_times.txt 中为每个班次提供至少两行。</translation></message>
<message><source>Give one line: either a GTFS feed (INPUT) with a ROUTE, or the stops of an EXISTING line.</source><translation>请提供一条线路：GTFS 数据（INPUT）加 ROUTE，或 EXISTING 线路的站点，二者选一。</translation></message>
<message><source>Give their own in SERVICE.</source><translation>请在 SERVICE 中给出实际值。</translation></message>
<message><source>Gives each line a change that an agency could adopt, or says to keep it. The feed's headways and speeds are used, and population points on a lattice are spread.</source><translation>为每条线路给出运营单位可采纳的调整方案，或建议保留。采用 GTFS 数据中的发车间隔和车速，并分摊呈格网排列的人口点。</translation></message>
<message><source>Gives the minutes from each origin to each destination by a GTFS timetable: walking on the streets, waiting, riding and changing.
Each is the median over a window of departures, so it includes a usual wait. The log says which date and hour were used.</source><translation>按 GTFS 时刻表给出从每个起点到每个终点所需的分钟数，包括沿街步行、候车、乘车和换乘。
每个值都是一个出发时段内的中位数，因此包含通常的候车时间。所用的日期和时段见日志。</translation></message>
<message><source>Gives today's line, its service and the existing stops, in place of its stops' layer.</source><translation>提供现状线路、其运营情况和既有站点，以代替其站点图层。</translation></message>
<message><source>Global Moran's I</source><translation>全局莫兰指数</translation></message>
<message><source>Goes through every bus line of a GTFS feed, and ranks the lines by room for improvement.
With advice, each line gets that of Improve a line, and they are ranked by the minutes that riders would save. Without, it gets the best route that beats it on people, places and length, and loops and lines that leave the data are set aside.
Each line is planned on its own, and takes a few seconds.</source><translation>逐条评估 GTFS 数据中的公交车线路，并按改进空间排名。
开启建议时，每条线路得到与“改进线路”相同的建议，并按乘客可节省的时间排名。不开启时，给出在人口、设施和长度上优于该线路的最佳方案，环线和超出数据范围的线路不纳入评估。
每条线路单独规划，各需数秒。
中文译文由 AI 模型生成，未经人工审校；如有疑义，以英文为准。更正方法见插件文件夹中的 README.zh-CN.md。</translation></message>
<message><source>Group {number}: {gain} access, {hours} hours a day</source><translation>第 {number} 组：可达性 {gain}，每天 {hours} 小时</translation></message>
<message><source>Groups of people</source><translation>人群分组</translation></message>
<message><source>Groups who lose their stop</source><translation>失去站点覆盖的人群</translation></message>
<message><source>Groups within walking distance</source><translation>覆盖的人群</translation></message>
<message><source>HTML files</source><translation>HTML 文件</translation></message>
<message><source>Headway (min)</source><translation>发车间隔（分钟）</translation></message>
<message><source>Headway proposed</source><translation>拟议间隔</translation></message>
<message><source>Headway today</source><translation>现状间隔</translation></message>
<message><source>Headways alone</source><translation>仅调整发车间隔</translation></message>
<message><source>Headways and a few lines</source><translation>调整发车间隔和少数线路</translation></message>
<message><source>Headways and hours</source><translation>发车间隔和运营时间</translation></message>
<message><source>Health</source><translation>医疗</translation></message>
<message><source>High among high</source><translation>高-高聚集</translation></message>
<message><source>High among low</source><translation>高-低异常</translation></message>
<message><source>Hot spot (3) to cold spot (-3)</source><translation>热点（3）至冷点（-3）</translation></message>
<message><source>Hot spot, {level}% confidence</source><translation>热点，置信度 {level}%</translation></message>
<message><source>Hot spots</source><translation>热点</translation></message>
<message><source>Hot spots (Getis-Ord Gi*)</source><translation>热点（Getis-Ord Gi*）</translation></message>
<message><source>Hours</source><translation>小时</translation></message>
<message><source>Hours of service</source><translation>运营时长（小时）</translation></message>
<message><source>Hours proposed</source><translation>拟议小时数</translation></message>
<message><source>Hours today</source><translation>现状小时数</translation></message>
<message><source>How far</source><translation>能到多远</translation></message>
<message><source>How far one can get</source><translation>能到多远（等时圈）</translation></message>
<message><source>How far short of the true front the result may fall. Looser is faster and gives fewer routes. 0 is exact, and suits small problems only.</source><translation>允许结果与真实前沿相差多少。容差越大，运行越快，线路越少。0 为精确求解，只适合小规模问题。</translation></message>
<message><source>How many moments of the window are tried. Empty: 13 in an hour.</source><translation>在时段内试算多少个出发时刻。留空：每小时 13 个。</translation></message>
<message><source>How many of its nearest points are a point's neighbours.</source><translation>取最近的多少个点作为一个点的邻居。</translation></message>
<message><source>How much each place counts, such as its jobs. Empty: each counts as 1.</source><translation>每处设施的权重，如岗位数。留空：每处计为 1。</translation></message>
<message><source>How much this counts when the balanced route is picked. The front is the same.</source><translation>选取均衡线路时此项所占的分量。不影响前沿。</translation></message>
<message><source>ID, the street's name, and existing, which is 1 for a stop that was kept.</source><translation>含 ID、街道名称和 existing（保留的既有站点为 1）。</translation></message>
<message><source>Id field</source><translation>编号字段</translation></message>
<message><source>Ids that stand for stops far apart, which each got their own: {count} ({ids}).</source><translation>代表相距很远的多个站点、因而各自另行编号的编号：{count} 个（{ids}）。</translation></message>
<message><source>If there is an existing line</source><translation>如有现状线路</translation></message>
<message><source>Import OpenStreetMap</source><translation>导入 OpenStreetMap</translation></message>
<message><source>Import a GTFS line</source><translation>导入 GTFS 线路</translation></message>
<message><source>Import points from a table</source><translation>从表格导入点</translation></message>
<message><source>Improve a GTFS line</source><translation>改进 GTFS 线路</translation></message>
<message><source>Improve a line</source><translation>改进线路</translation></message>
<message><source>Improve a line…</source><translation>改进线路…</translation></message>
<message><source>In a tunnel</source><translation>在隧道内</translation></message>
<message><source>In all, it costs {minutes} minutes of riders’ time a day.</source><translation>合计每天使乘客多花 {minutes} 分钟。</translation></message>
<message><source>In all, it saves {minutes} minutes of riders’ time a day.</source><translation>合计每天为乘客节省 {minutes} 分钟。</translation></message>
<message><source>In an area without stops</source><translation>在禁止设站区域内</translation></message>
<message><source>In any currency. Cost is for a day, in both directions.</source><translation>币种不限。成本按每天双向计算。</translation></message>
<message><source>In full.</source><translation>须为完整网址。</translation></message>
<message><source>In order.</source><translation>按顺序排列。</translation></message>
<message><source>In the OSGeo4W Shell, run: {command}</source><translation>请在 OSGeo4W Shell 中运行：{command}</translation></message>
<message><source>In the order of seq.</source><translation>按 seq 排序。</translation></message>
<message><source>Inputs</source><translation>输入数据</translation></message>
<message><source>Invalid polygons of "{layer}" that were repaired for this run: {count}.</source><translation>“{layer}”中有 {count} 个无效的面已在本次运行中修复。</translation></message>
<message><source>Isochrones</source><translation>等时圈</translation></message>
<message><source>It also calls at {names}.</source><translation>增停{names}。</translation></message>
<message><source>It breaks no rule.</source><translation>未违反任何规则。</translation></message>
<message><source>It breaks the limits: {breaches}.</source><translation>它超出了限制：{breaches}。</translation></message>
<message><source>It cannot be judged on this data.</source><translation>凭这些数据无法对它作出评判。</translation></message>
<message><source>It changes its way in {names}.</source><translation>在{names}改变走向。</translation></message>
<message><source>It changes its way in {streets}.</source><translation>在{streets}一带调整走向。</translation></message>
<message><source>It gains an early or a late trip, in place of another line's.</source><translation>它增加一个早班或晚班，以代替另一条线路的班次。</translation></message>
<message><source>It has a new stop at {names}.</source><translation>在{names}新建站点。</translation></message>
<message><source>It is not plain which layer of "{file}" is meant for {name}. It holds {layers}. Add one to the project and choose it, or name it as in {path}|layername={layer}</source><translation>无法确定 {name} 应使用“{file}”中的哪个图层。该文件含有 {layers}。请将其中一个添加到工程后再选择，或按此形式指定：{path}|layername={layer}</translation></message>
<message><source>It is saved as {file}.</source><translation>已保存为 {file}。</translation></message>
<message><source>It leaves {names}.</source><translation>不再途经{names}。</translation></message>
<message><source>It leaves {streets}.</source><translation>不再经过{streets}。</translation></message>
<message><source>It makes no difference to riders.</source><translation>对乘客没有影响。</translation></message>
<message><source>It needs {count} new stop.</source><translation>需要新建 {count} 个站点。</translation></message>
<message><source>It needs {count} new stops.</source><translation>需要新建 {count} 个站点。</translation></message>
<message><source>It no longer calls at {names}.</source><translation>不再停靠{names}。</translation></message>
<message><source>It runs {service}.</source><translation>运营安排：{service}。</translation></message>
<message><source>It takes in {names}.</source><translation>改经{names}。</translation></message>
<message><source>It takes in {streets}.</source><translation>改为经过{streets}。</translation></message>
<message><source>It would have to turn round, or break a one-way, access or turn rule, or use a road in CLOSED. Move the points, or check that the roads join: if they cross without a shared vertex, turn on JOIN_CROSSINGS, and if they stop short, raise SNAP.</source><translation>除非掉头，违反单行、准入或转向规则，或使用 CLOSED 中的道路。请移动这些点，或检查道路是否连通：道路相交却没有公共顶点时，请开启 JOIN_CROSSINGS；道路端点未接上时，请调大 SNAP。</translation></message>
<message><source>Its GTFS feed…</source><translation>GTFS 数据…</translation></message>
<message><source>Its latitude and longitude look swapped: swap its X and Y.</source><translation>其经纬度似乎颠倒了：请交换 X 和 Y。</translation></message>
<message><source>Its p value, by permutation</source><translation>其 p 值（置换检验）</translation></message>
<message><source>Its report…</source><translation>报告…</translation></message>
<message><source>Its route_id, public number or name.</source><translation>线路的 route_id、对外线路号或名称。</translation></message>
<message><source>Its route_id, public number or name. Empty: every bus route.</source><translation>线路的 route_id、对外线路号或名称。留空：所有公交车线路。</translation></message>
<message><source>Its stops, in order.</source><translation>其站点，按顺序排列。</translation></message>
<message><source>Its table of edits, stored for the panel</source><translation>修改表（供面板使用）</translation></message>
<message><source>Its z score</source><translation>其 z 得分</translation></message>
<message><source>Join loose road ends within (m)</source><translation>悬挂端点的连通距离（米）</translation></message>
<message><source>Join roads where they cross</source><translation>在相交处连通道路</translation></message>
<message><source>Join roads wherever they cross, except at bridges and tunnels. Leave it off for OpenStreetMap, whose roads share a vertex where they join.</source><translation>在所有相交处连通道路，桥梁和隧道除外。OpenStreetMap 的道路在连通处已有公共顶点，请勿开启。</translation></message>
<message><source>Journeys</source><translation>出行</translation></message>
<message><source>Journeys are not measured, as they need a GTFS feed (INPUT).</source><translation>评估出行需要 GTFS 数据（INPUT），因此未评估。</translation></message>
<message><source>Journeys are not measured, as they need both people and places.</source><translation>评估出行同时需要人口和设施，因此未评估。</translation></message>
<message><source>Journeys count the places within {minutes:g} minutes, door to door, setting out {when}. That is access by the timetable, not a forecast of riders.</source><translation>出行评估统计门到门 {minutes:g} 分钟内可达的设施，出发时段为 {when}。这是按时刻表计算的可达性，不是客流预测。</translation></message>
<message><source>Journeys leave out {count:,.0f} of the {total:,.0f} {what}, for having no street near.</source><translation>{what}总数 {total:,.0f} 中有 {count:,.0f} 因附近没有街道而未计入出行评估。</translation></message>
<message><source>Journeys start at {period}, at evenly spread moments ({count}).</source><translation>出发时段为 {period}，取均匀分布的 {count} 个时刻。</translation></message>
<message><source>Keep</source><translation>保留</translation></message>
<message><source>Keep as option</source><translation>存为方案</translation></message>
<message><source>Keep today's network: none within the limits is clearly better. These bind: {limits}.</source><translation>建议保留现状线网：限制范围内没有明显更好的线网。起约束作用的是：{limits}。</translation></message>
<message><source>Keep today’s line.</source><translation>建议保留现状线路。</translation></message>
<message><source>Keeps routes within this distance of the existing line. Empty: no limit.</source><translation>使线路与现状线路的距离不超过此值。留空：不限。</translation></message>
<message><source>Kept as option {number}.</source><translation>已存为方案 {number}。</translation></message>
<message><source>Kerb side</source><translation>停靠侧</translation></message>
<message><source>Kinds of place</source><translation>设施类别</translation></message>
<message><source>LINES and DATUM are not used, as an extract has its own.</source><translation>OpenStreetMap 数据文件自带走向和坐标系，因此未使用 LINES 和 DATUM。</translation></message>
<message><source>Latitude and longitude are swapped in "{layer}", whose latitudes pass 90 degrees. They were read the other way round.</source><translation>“{layer}”的纬度超过 90 度，说明经纬度颠倒，已对调后读取。</translation></message>
<message><source>Latitude and longitude look swapped in "{layer}": its Y reaches {y:g}. Mend it with QGIS's Swap X and Y coordinates.</source><translation>“{layer}”的经纬度似乎颠倒了：其 Y 值达到 {y:g}。请用 QGIS 的“交换 X 和 Y 坐标”工具修正。</translation></message>
<message><source>Latitude and longitude look swapped in {name}. Write the longitude first, and name the CRS: {y},{x} [EPSG:4326].</source><translation>{name} 的经纬度似乎颠倒了。请先写经度，并注明坐标系：{y},{x} [EPSG:4326]。</translation></message>
<message><source>Layer to convert</source><translation>要纠偏的图层</translation></message>
<message><source>Layover (%)</source><translation>首末站停歇（%）</translation></message>
<message><source>Leaves the data: it is off the roads at {count} of {total} stops.</source><translation>超出数据范围：{total} 个站点中有 {count} 个不在道路上。</translation></message>
<message><source>Leaves the data: it serves none of the people or places given.</source><translation>超出数据范围：未覆盖所给的任何人口或设施。</translation></message>
<message><source>Leaves the data: {share:.0%} of its stops are outside the area of "{layer}".</source><translation>超出数据范围：{share:.0%} 的站点在“{layer}”的范围之外。</translation></message>
<message><source>Leaving from {time}</source><translation>{time} 起出发</translation></message>
<message><source>Left</source><translation>左侧</translation></message>
<message><source>Left with no line</source><translation>无线路可乘的人口</translation></message>
<message><source>Legs that no bus drives today, and that are taken as {detour:g} times the straight line: {count}. Give ROADS that cover them.</source><translation>目前没有公交行驶、按直线距离 {detour:g} 倍计算的区间：{count} 个。请提供覆盖它们的 ROADS。</translation></message>
<message><source>Leisure</source><translation>休闲</translation></message>
<message><source>Length</source><translation>长度</translation></message>
<message><source>Length (km)</source><translation>长度（公里）</translation></message>
<message><source>Length (m)</source><translation>长度（米）</translation></message>
<message><source>Length of the existing line (m)</source><translation>现状线路的长度（米）</translation></message>
<message><source>Length over the straight line</source><translation>非直线系数</translation></message>
<message><source>Length today (m)</source><translation>现状长度（米）</translation></message>
<message><source>Length ÷ straight line</source><translation>非直线系数</translation></message>
<message><source>Less often</source><translation>更稀</translation></message>
<message><source>Lesser warnings</source><translation>次要警告</translation></message>
<message><source>Lesser warnings ({count}) are at the end.</source><translation>另有 {count} 条次要警告，见文末。</translation></message>
<message><source>Level of change (0 to 2)</source><translation>调整幅度（0 至 2）</translation></message>
<message><source>Line</source><translation>线路</translation></message>
<message><source>Line field</source><translation>线路字段</translation></message>
<message><source>Line that the route replaces</source><translation>被替代的线路</translation></message>
<message><source>Line {line} has the id {route_id}.</source><translation>线路 {line} 的编号为 {route_id}。</translation></message>
<message><source>Line {name} ({ends}) changes its route.</source><translation>线路 {name}（{ends}）调整走向。</translation></message>
<message><source>Line {name} ({ends}) is removed.</source><translation>线路 {name}（{ends}）撤销。</translation></message>
<message><source>Line {name} ({ends}) keeps its route.</source><translation>线路 {name}（{ends}）走向不变。</translation></message>
<message><source>Line {name} becomes {ends}, in place of {today}.</source><translation>线路 {name} 由{today}改为{ends}。</translation></message>
<message><source>Line {name} calls at {stop}.</source><translation>线路 {name} 停靠{stop}。</translation></message>
<message><source>Line {name} does not run</source><translation>线路 {name} 没有班次</translation></message>
<message><source>Line {name} does not run. Give it a headway.</source><translation>线路 {name} 未运营。请先设置发车间隔。</translation></message>
<message><source>Line {name} does not run: {period}.</source><translation>线路 {name} 停运：{period}。</translation></message>
<message><source>Line {name} has no times in the feed to give the route. Clear PROPOSED.</source><translation>线路 {name} 在 GTFS 数据中没有可供沿用的时刻。请清空 PROPOSED。</translation></message>
<message><source>Line {name} has no way back in the feed, so the option runs one way too.</source><translation>线路 {name} 在 GTFS 数据中没有回程，因此该方案也只单向运行。</translation></message>
<message><source>Line {name} is a loop, or runs one way. Edit its stops instead.</source><translation>线路 {name} 是环线或单向线路。请改为编辑其站点。</translation></message>
<message><source>Line {name} is cut back to {stop}.</source><translation>线路 {name} 截短至{stop}。</translation></message>
<message><source>Line {name} is extended to {stop}.</source><translation>线路 {name} 延长至{stop}。</translation></message>
<message><source>Line {name} is new, and has no trips. Give it a "headway", in its own row or in a later one.</source><translation>线路 {name} 是新线，还没有班次。请在本行或后面的行中给出“headway”。</translation></message>
<message><source>Line {name} is new: {ends}, by {streets}.</source><translation>新增线路 {name}：{ends}，途经{streets}。</translation></message>
<message><source>Line {name} is new: {first} – {last}.</source><translation>新增线路 {name}：{first} – {last}。</translation></message>
<message><source>Line {name} is removed.</source><translation>撤销线路 {name}。</translation></message>
<message><source>Line {name} moves a stop to {stop}.</source><translation>线路 {name} 的一个站点移至{stop}。</translation></message>
<message><source>Line {name} no longer calls at {stop}.</source><translation>线路 {name} 不再停靠{stop}。</translation></message>
<message><source>Line {name} runs every {minutes:g} min: {period}.</source><translation>线路 {name} 每 {minutes:g} 分钟一班：{period}。</translation></message>
<message><source>Line {name} runs from {first} to {last}. Give both a start and an end.</source><translation>线路 {name} 的运营时间为 {first} 至 {last}。请同时给出起止时刻。</translation></message>
<message><source>Line {name}, the only one reviewed, can be beaten: its best option {gains}.</source><translation>唯一评估的线路 {name} 存在更优方案：其最佳方案{gains}。</translation></message>
<message><source>Line {name}: keep it</source><translation>线路 {name}：建议保留</translation></message>
<message><source>Line {name}: not beaten</source><translation>线路 {name}：无更优方案</translation></message>
<message><source>Line {name}: the advice</source><translation>线路 {name}：推荐方案</translation></message>
<message><source>Line {name}: the best option</source><translation>线路 {name}：最佳方案</translation></message>
<message><source>Line {name}: {ends}</source><translation>线路 {name}：{ends}</translation></message>
<message><source>Line {name}: {warning}</source><translation>线路 {name}：{warning}</translation></message>
<message><source>Line's number or name</source><translation>线路号或名称</translation></message>
<message><source>Line's stops</source><translation>线路的站点</translation></message>
<message><source>Lines</source><translation>线路</translation></message>
<message><source>Lines are matched by name, and one may have other stops or times with the same totals. Headways are minutes, as the mean from 07:00 to 19:00.</source><translation>线路按名称配对；合计相同的线路，站点或时刻也可能不同。发车间隔以分钟计，为 07:00 至 19:00 的平均值。</translation></message>
<message><source>Lines by frequency</source><translation>按发车频率显示的线路</translation></message>
<message><source>Lines by room for improvement</source><translation>线路改进空间排名</translation></message>
<message><source>Lines in the feed: {lines}. Stops: {stops}.</source><translation>GTFS 数据中的线路：{lines} 条。站点：{stops} 个。</translation></message>
<message><source>Lines not reviewed ({count})</source><translation>未评估的线路（{count}）</translation></message>
<message><source>Lines of "{layer}" that have a class that is not known, and are left out: {count} ({values}; first in {place}). To use them, add it to ROAD_CLASSES after a +.</source><translation>“{layer}”中有 {count} 条线的道路等级未知，已略去（{values}；首见于{place}）。如需使用，请在 ROAD_CLASSES 中以 + 开头加入该等级。</translation></message>
<message><source>Lines of "{layer}" that have no name, and were numbered: {count}. Its fields are: {fields}. Choose one with LINE_FIELD.</source><translation>“{layer}”中没有名称、已自动编号的线路：{count} 条。其字段为：{fields}。请用 LINE_FIELD 选择一个。</translation></message>
<message><source>Lines on which a bus every {headway:g} minutes is assumed: {lines}.</source><translation>假定每 {headway:g} 分钟一班的线路：{lines}。</translation></message>
<message><source>Lines on which {hours:g} hours from {start} are assumed: {lines}.</source><translation>假定自 {start} 起运营 {hours:g} 小时的线路：{lines}。</translation></message>
<message><source>Lines on which {speed:g} km/h between stops is assumed: {lines}.</source><translation>假定站间车速为 {speed:g} 公里/小时的线路：{lines}。</translation></message>
<message><source>Lines proposed</source><translation>拟议线路</translation></message>
<message><source>Lines rerouted, added or removed</source><translation>改线、新增或撤销的线路数</translation></message>
<message><source>Lines rerouted, added or removed, at the level of a few lines.</source><translation>在“少数线路”一档中，改线、新增或撤销的线路数。</translation></message>
<message><source>Lines reviewed</source><translation>已评估的线路</translation></message>
<message><source>Lines reviewed: {count}. We advise changing {changed} and keeping {kept}. Line {name} gains most.</source><translation>共评估 {count} 条线路，建议调整 {changed} 条、保留 {kept} 条。线路 {name} 收益最大。</translation></message>
<message><source>Lines set aside: {count} of {total}.</source><translation>{total} 条线路中有 {count} 条未纳入评估。</translation></message>
<message><source>Lines that BOARDINGS counts only as a whole: {count} ({names}). Where their riders board is estimated from people, places and service.</source><translation>BOARDINGS 中只有全线总数的线路：{count} 条（{names}）。其乘客的上车地点按人口、设施和班次估算。</translation></message>
<message><source>Lines that LINES lacks: {count} ({names}).</source><translation>LINES 中缺少的线路：{count} 条（{names}）。</translation></message>
<message><source>Lines that are left alone, being of another mode, or for schools or the night, or too rare to have a headway: {count} ({names}).</source><translation>属于其他交通方式、校车或夜班车，或班次太少而没有发车间隔，因而保持原样的线路：{count} 条（{names}）。</translation></message>
<message><source>Lines that differ</source><translation>有差异的线路</translation></message>
<message><source>Lines that gain buses, and whose timetable has a leg at over {speed:g} km/h: {names}. If those times are wrong, so is a part of the gain. Check them in stop_times.txt.</source><translation>增加了班次、但时刻表中有区间车速超过 {speed:g} 公里/小时的线路：{names}。如果这些时刻有误，部分增幅也就不实。请在 stop_times.txt 中核对。</translation></message>
<message><source>Lines that go: {names}.</source><translation>撤销的线路：{names}。</translation></message>
<message><source>Lines that keep their routes and at least their buses, as they call where the people or the streets are not known: {count} ({names}). Give layers that cover them, to let them change.</source><translation>因停靠在人口或道路未知之处，而保留走向且不减少班次的线路：{count} 条（{names}）。提供覆盖这些地方的图层后，它们才能调整。</translation></message>
<message><source>Lines that return by the stops across the street: {lines}.</source><translation>回程使用马路对面站点的线路：{lines}。</translation></message>
<message><source>Lines that run to a headway with no timetable today, and get one: {count} ({names}). A part of the gain may come from buses that meet, and needs them to keep to it.</source><translation>现状只按间隔发车、没有时刻表，而在设计中获得时刻表的线路：{count} 条（{names}）。部分增幅可能来自班次之间的衔接，需要准点运行才能实现。</translation></message>
<message><source>Lines that use a street in CLOSED, and whose routes may not change: {count} ({names}).</source><translation>经过 CLOSED 中的道路、但不能改线的线路：{count} 条（{names}）。</translation></message>
<message><source>Lines that were not reviewed: {count} of {total}. The field Reason says why.</source><translation>{total} 条线路中有 {count} 条未评估。原因见 Reason 字段。</translation></message>
<message><source>Lines to leave as they are</source><translation>保持原样的线路</translation></message>
<message><source>Lines today</source><translation>现状线路</translation></message>
<message><source>Lines whose return mirrors the way out, even up one-way streets: {lines}.</source><translation>回程按去程原路返回（即使逆行单行道）的线路：{lines}。</translation></message>
<message><source>Lines whose return was planned on the roads: {lines}.</source><translation>回程沿道路规划而得的线路：{lines}。</translation></message>
<message><source>Lines whose routes list no stops, or no terminal: {count} ({names}). They call at the mapped stops that they pass, and at {assumed} that were assumed, about every {metres:g} m.</source><translation>未列出站点或首末站的线路：{count} 条（{names}）。它们停靠沿途已标注的站点，以及约每 {metres:g} 米一个的 {assumed} 个假定站点。</translation></message>
<message><source>Lines whose shape misses their stops, and is not used: {lines}.</source><translation>线形与站点不符、因而未采用线形的线路：{lines}。</translation></message>
<message><source>Lines with a gap that was drawn straight: {lines}.</source><translation>缺口以直线连接的线路：{lines}。</translation></message>
<message><source>Lines with a gap that was driven on the roads: {lines}.</source><translation>缺口沿道路连接的线路：{lines}。</translation></message>
<message><source>Lines with branches, which share any headway of the whole line: {count} ({names}).</source><translation>有支线、由各支线分摊全线发车间隔的线路：{count} 条（{names}）。</translation></message>
<message><source>Lines with fewer than two stops: {count} ({names}).</source><translation>站点少于两个的线路：{count} 条（{names}）。</translation></message>
<message><source>Lines with legs that are on no roads, and are taken to be 1.3 times the straight line: {lines}.</source><translation>部分区间不在道路上、按直线距离的 1.3 倍计的线路：{lines}。</translation></message>
<message><source>Lines with other stops: {names}.</source><translation>站点有变的线路：{names}。</translation></message>
<message><source>Lines with other times: {names}.</source><translation>时刻有变的线路：{names}。</translation></message>
<message><source>Links</source><translation>连接</translation></message>
<message><source>Links: {links}. Paths: {paths:.4g}, of which feasible: {feasible:.4g}.</source><translation>连接 {links} 条。路径 {paths:.4g} 条，其中可行的 {feasible:.4g} 条。</translation></message>
<message><source>List of works</source><translation>调整清单</translation></message>
<message><source>Loading the network…</source><translation>正在加载线网…</translation></message>
<message><source>Loading the roads and the people…</source><translation>正在加载道路和人口…</translation></message>
<message><source>Local Moran's I</source><translation>局部莫兰指数</translation></message>
<message><source>Local Moran's p</source><translation>局部莫兰指数 p 值</translation></message>
<message><source>Long legs</source><translation>超长区间</translation></message>
<message><source>Longest journey (min)</source><translation>最长出行时间（分钟）</translation></message>
<message><source>Longest leg (m)</source><translation>最大站距（米）</translation></message>
<message><source>Longest route (m)</source><translation>线路长度上限（米）</translation></message>
<message><source>Longest walk (min)</source><translation>最长步行时间（分钟）</translation></message>
<message><source>Loose road ends that were joined to a road within {snap:g} m: {count}.</source><translation>有 {count} 个悬挂的道路端点已连接到 {snap:g} 米内的道路。</translation></message>
<message><source>Lose %</source><translation>失去%</translation></message>
<message><source>Lose a stop</source><translation>失去覆盖</translation></message>
<message><source>Lose a tenth</source><translation>损失一成以上</translation></message>
<message><source>Lose over {much:.0%}</source><translation>减少 {much:.0%} 以上</translation></message>
<message><source>Lose the bus</source><translation>失去公交</translation></message>
<message><source>Lose their stop</source><translation>失去站点覆盖</translation></message>
<message><source>Lose their stop (%)</source><translation>失去站点覆盖（%）</translation></message>
<message><source>Lose their stop on the return</source><translation>回程失去站点覆盖</translation></message>
<message><source>Lose their stop, but have another line</source><translation>失去站点覆盖但有其他线路的人口</translation></message>
<message><source>Lose {least:.0%} to {some:.0%}</source><translation>减少 {least:.0%} 至 {some:.0%}</translation></message>
<message><source>Lose {some:.0%} to {much:.0%}</source><translation>减少 {some:.0%} 至 {much:.0%}</translation></message>
<message><source>Loses its stop</source><translation>失去站点覆盖</translation></message>
<message><source>Low among high</source><translation>低-高异常</translation></message>
<message><source>Low among low</source><translation>低-低聚集</translation></message>
<message><source>MAX_LOSS is in percent. Set it between 0 and 100.</source><translation>MAX_LOSS 是百分数。请设在 0 至 100 之间。</translation></message>
<message><source>MAX_PATHS is over the limit of {most:,}. Lower it, or use Optimise routes.</source><translation>MAX_PATHS 超过上限 {most:,}。请调小，或改用“优化线路”。</translation></message>
<message><source>MINUTES is "{value}". Write numbers up to {most}, such as 15,30,45.</source><translation>MINUTES 为“{value}”。请填写不超过 {most} 的数字，例如 15,30,45。</translation></message>
<message><source>MIN_SPACING ({least:g} m) and MAX_SPACING ({most:g} m) leave no room for a leg. Set MAX_SPACING above zero and at least as high as MIN_SPACING.</source><translation>MIN_SPACING（{least:g} 米）与 MAX_SPACING（{most:g} 米）之间没有可用的站距。请将 MAX_SPACING 设为大于零且不小于 MIN_SPACING。</translation></message>
<message><source>Made with RouteFront for QGIS.</source><translation>由 QGIS 插件 RouteFront 生成。</translation></message>
<message><source>Main roads</source><translation>主要道路</translation></message>
<message><source>Make a sample town</source><translation>生成示例城镇</translation></message>
<message><source>Make missing returns</source><translation>补全缺少的回程</translation></message>
<message><source>Makes a feed, which every other algorithm then takes, from what a city has: a table with a row for each stop of each line, or for each line with its stops in a cell; a layer of lines with one of stops; or the bus routes of an OpenStreetMap extract.
It pairs the directions of a line, and joins stops that are one. With roads it drives each line for its shape. Whatever is assumed is counted, and later reports say so.</source><translation>用城市现有的资料生成 GTFS 数据，供其他所有算法使用。资料可以是：每条线路的每个站点占一行的表格；每条线路占一行、站点列在单元格中的表格；线路图层加站点图层；或 OpenStreetMap 数据文件中的公交线路。
它会配对线路的两个方向，并合并相同的站点。提供道路时，还会沿道路生成线形。所有假设都会被计数，并在之后的报告中注明。
中文译文由 AI 模型生成，未经人工审校；如有疑义，以英文为准。更正方法见插件文件夹中的 README.zh-CN.md。</translation></message>
<message><source>Makes up a town with everything that Plan a route needs: roads with one-way pairs and a river, people, places, and a bus line that can be improved. It lies in open sea, in UTM zone 31 north, so that nobody takes it for a real one.
For Improve a line and Review a whole network, ask for its GTFS feed too.</source><translation>虚构一座城镇，具备“规划线路”所需的全部数据：含成对单行道的道路和一条河流、人口、设施，以及一条有待改进的公交线路。它位于 UTM 北半球 31 带的公海上，以免被误认为真实城镇。
如需用于“改进线路”和“评估整个线网”，请同时输出其 GTFS 数据。</translation></message>
<message><source>Map of the lines reviewed. The table gives their figures.</source><translation>已评估线路的地图。各线路的指标见表格。</translation></message>
<message><source>Map of the options. The tables give their figures and stops.</source><translation>方案地图。各方案的指标和站点见表格。</translation></message>
<message><source>Marks ({count})</source><translation>标记（{count}）</translation></message>
<message><source>Mean of the neighbours</source><translation>邻居均值</translation></message>
<message><source>Measure access</source><translation>计算可达性</translation></message>
<message><source>Measure journeys</source><translation>评估出行</translation></message>
<message><source>Measure walking distance along streets and paths rather than straight. Needs the roads.</source><translation>沿街道和步道而非按直线量算服务半径。需要道路数据。</translation></message>
<message><source>Measure walking distance by the streets</source><translation>按步行距离量算服务半径</translation></message>
<message><source>Measuring…</source><translation>正在计算…</translation></message>
<message><source>Merit (riders' minutes saved a day)</source><translation>净效益（每天为乘客节省的分钟数）</translation></message>
<message><source>Method</source><translation>方法</translation></message>
<message><source>Midday</source><translation>平峰</translation></message>
<message><source>Minutes</source><translation>分钟</translation></message>
<message><source>Minutes a day added on board</source><translation>每天增加的乘车分钟数</translation></message>
<message><source>Minutes a day added on foot</source><translation>每天增加的步行分钟数</translation></message>
<message><source>Minutes a day saved on board</source><translation>每天节省的乘车分钟数</translation></message>
<message><source>Minutes a day saved on foot</source><translation>每天节省的步行分钟数</translation></message>
<message><source>Minutes a day that new riders gain</source><translation>新乘客每天获益的分钟数</translation></message>
<message><source>Minutes a day that the works count for</source><translation>工程折合的每天分钟数</translation></message>
<message><source>Minutes saved a day</source><translation>每天节省的分钟数</translation></message>
<message><source>Minutes saved in all</source><translation>合计节省的分钟数</translation></message>
<message><source>Minutes, one way</source><translation>单程时间（分钟）</translation></message>
<message><source>Modest</source><translation>适度调整</translation></message>
<message><source>Moran scatter plot</source><translation>莫兰散点图</translation></message>
<message><source>Moran scatter plot. The tables count its points.</source><translation>莫兰散点图。各类点的数量见表格。</translation></message>
<message><source>Moran’s I</source><translation>莫兰指数</translation></message>
<message><source>More people (%)</source><translation>人口增幅（%）</translation></message>
<message><source>More places (%)</source><translation>设施增幅（%）</translation></message>
<message><source>More places within reach</source><translation>可达设施增量</translation></message>
<message><source>More places within reach (%)</source><translation>可达设施增幅（%）</translation></message>
<message><source>More places within reach of the average resident</source><translation>人均可达设施增量</translation></message>
<message><source>More places within reach, by a full rerun</source><translation>可达设施增量（完整重算）</translation></message>
<message><source>More places within reach, for each resident</source><translation>人均可达设施增量</translation></message>
<message><source>More than {most:,} cells of "{layer}" would be read, which is the limit. Lower RADIUS, use fewer stops, or give a coarser POPULATION_RASTER.</source><translation>需读取的“{layer}”像元超过上限 {most:,} 个。请调小 RADIUS、减少站点，或提供分辨率较低的 POPULATION_RASTER。</translation></message>
<message><source>Morning peak</source><translation>早高峰</translation></message>
<message><source>Most change</source><translation>最大调整幅度</translation></message>
<message><source>Most lines changed</source><translation>最多调整的线路数</translation></message>
<message><source>Most people</source><translation>人口最多</translation></message>
<message><source>Most people who lose their stop (%)</source><translation>失去站点覆盖的人口上限（%）</translation></message>
<message><source>Most people worse off (%)</source><translation>受损人口上限（%）</translation></message>
<message><source>Most places</source><translation>设施最多</translation></message>
<message><source>Most rides</source><translation>最多乘车次数</translation></message>
<message><source>Most stops to build</source><translation>新建站点数上限</translation></message>
<message><source>Move a terminal or a via point, or add stops.</source><translation>请移动首末站或途经点，或增加站点。</translation></message>
<message><source>Moves points, lines or polygons from the coordinates of Amap, Tencent or Baidu to WGS 84, so that they lie on OpenStreetMap's streets. Every field is kept.</source><translation>把点、线或面从高德、腾讯或百度地图的坐标转换为 WGS 84，使其与 OpenStreetMap 的道路吻合。所有字段均予保留。
中文译文由 AI 模型生成，未经人工审校；如有疑义，以英文为准。更正方法见插件文件夹中的 README.zh-CN.md。</translation></message>
<message><source>Must serve</source><translation>必须覆盖的点</translation></message>
<message><source>N</source><translation>北</translation></message>
<message><source>Name the lines as the stops do.</source><translation>请使用与站点数据相同的线路名称。</translation></message>
<message><source>Near a junction</source><translation>靠近交叉口</translation></message>
<message><source>Near a stop (m)</source><translation>站点附近（米）</translation></message>
<message><source>Needs people and places</source><translation>需要人口和设施数据</translation></message>
<message><source>Neighbours</source><translation>邻居数</translation></message>
<message><source>Neither feed has trips in {count} of the day's {total} windows, so those are left out of its access.</source><translation>全天 {total} 个时间窗中有 {count} 个两份数据都没有班次，因此不计入可达性。</translation></message>
<message><source>Network</source><translation>线网</translation></message>
<message><source>Network design</source><translation>线网设计</translation></message>
<message><source>Network of {name}</source><translation>{name}的线网</translation></message>
<message><source>Network review</source><translation>线网评估</translation></message>
<message><source>Network {number}</source><translation>线网 {number}</translation></message>
<message><source>Network {number} is advised. Lines rerouted, added or removed: {changes}. Others with a new timetable: {retimed}.</source><translation>推荐线网 {number}。改线、新增或撤销的线路：{changes} 条。其他更改时刻表的线路：{retimed} 条。</translation></message>
<message><source>Network {number} is shown in its place.</source><translation>此处显示的是线网 {number}。</translation></message>
<message><source>Networks</source><translation>各线网</translation></message>
<message><source>New</source><translation>新站</translation></message>
<message><source>New candidate</source><translation>新候选站点</translation></message>
<message><source>New lines: {names}.</source><translation>新增线路：{names}。</translation></message>
<message><source>New stop</source><translation>新站点</translation></message>
<message><source>New stops</source><translation>新站点</translation></message>
<message><source>No</source><translation>否</translation></message>
<message><source>No ROADS were given, so each walk is taken as {detour:g} times the straight line. Rivers, railways and motorways are no barrier.</source><translation>未提供 ROADS，因此每段步行按直线距离的 {detour:g} 倍计算。河流、铁路和高速公路不构成阻隔。</translation></message>
<message><source>No change was found that saves riders clearly more time than it costs them.</source><translation>未找到为乘客节省的时间明显多于所增加时间的调整。</translation></message>
<message><source>No line could be reviewed.</source><translation>没有可评估的线路。</translation></message>
<message><source>No network was found within the limits, so today's is kept. In the nearest, {breaches}.</source><translation>没有找到符合限制的线网，因此保留现状。最接近的线网：{breaches}。</translation></message>
<message><source>No new stop is placed inside these polygons.</source><translation>这些面内不布设新站点。</translation></message>
<message><source>No new stop is placed nearer than this to a junction.</source><translation>新站点与交叉口的距离不小于此值。</translation></message>
<message><source>No one-way information was found in "{layer}", so routes may run the wrong way along one-way streets. If a field holds it, choose that as ONEWAY_FIELD.</source><translation>“{layer}”中未找到单行道信息，因此线路可能在单行道上逆行。如果某个字段含有该信息，请将其选为 ONEWAY_FIELD。</translation></message>
<message><source>No option beats the existing line on people, places and length at once. The front shows what can be traded.</source><translation>没有方案能在人口、设施和长度三方面同时优于现状线路。帕累托前沿显示了可作的取舍。</translation></message>
<message><source>No option found beats today’s line on people, places and length at once. As a trade-off, {route} {gains}.</source><translation>找到的方案都未能在人口、设施和长度三方面同时优于现状线路。作为折中，{route} {gains}。</translation></message>
<message><source>No option uses these. The existing line is measured as if they were open.</source><translation>所有方案都不经过这些地方。现状线路仍按未封闭量算。</translation></message>
<message><source>No option was found that beats a reviewed line on people, places and length at once.</source><translation>未找到能在人口、设施和长度三方面同时优于任一已评估线路的方案。</translation></message>
<message><source>No option was found.</source><translation>未找到方案。</translation></message>
<message><source>No option with a free hand is shown, which does not bear on the advice. {error}</source><translation>未显示自由调整的方案，这不影响建议。{error}</translation></message>
<message><source>No other is left. Check LINE_FIELD, and the CRS.</source><translation>没有其他线路了。请检查 LINE_FIELD 和 CRS。</translation></message>
<message><source>No population is given, so people are the stops' own figures, if they have any.</source><translation>未提供人口数据，因此人口取站点自身的数值（如有）。</translation></message>
<message><source>No population is given, so people count as 0.</source><translation>未提供人口数据，因此人口按 0 计。</translation></message>
<message><source>No road of "{layer}" has a class in ROAD_CLASSES ({wanted}). Its field "{field}" holds {values}.</source><translation>“{layer}”中没有等级属于 ROAD_CLASSES（{wanted}）的道路。其字段“{field}”的取值为 {values}。</translation></message>
<message><source>No roundabout shows which side traffic keeps to, so stops are put on the right.</source><translation>没有环岛可用来判断车辆靠哪侧行驶，因此站点设在右侧。</translation></message>
<message><source>No route can serve {names} in MUST_SERVE and keep heading for its destination within the spacing and the length allowed. Leave one out. In Plan a route, you can also take it as a VIA point, or raise MAX_LENGTH.</source><translation>在允许的站距和长度内，没有线路能既覆盖 MUST_SERVE 中的 {names}，又持续朝终点行进。请去掉一个点。在“规划线路”中，也可将其作为 VIA 途经点，或调大 MAX_LENGTH。</translation></message>
<message><source>No route gets steadily nearer to the destination in a straight line, as round a bay or along a river, so progress is measured along the roads.</source><translation>没有线路能按直线距离持续接近终点（如绕海湾或沿河的情形），因此改按道路距离衡量行进。</translation></message>
<message><source>No route was found within the limits. The nearest that work: raise {remedy}.</source><translation>在限制条件内未找到线路。最接近的可行设置：将 {remedy}。</translation></message>
<message><source>No row of "{table}" (BOARDINGS) joins a line or a stop. Give each row a line, or a stop's id, code or position, as the feed has them.</source><translation>“{table}”（BOARDINGS）中没有任何一行能匹配到线路或站点。请按 GTFS 数据中的写法，为每行给出线路，或站点的编号、站牌代码或位置。</translation></message>
<message><source>No row of {table} has coordinates. Fill them in, or choose other fields.</source><translation>{table} 中没有任何一行有坐标。请填写坐标，或另选字段。</translation></message>
<message><source>No stop can be within {reach:g} m of "{name}" in "{layer}" (MUST_SERVE): the nearest is {metres:.0f} m away. Move it to a road, or take it as a VIA point in Plan a route.</source><translation>“{layer}”（MUST_SERVE）中“{name}”的 {reach:g} 米范围内无法设站：最近的站点在 {metres:.0f} 米外。请将其移到道路旁，或在“规划线路”中将其作为 VIA 途经点。</translation></message>
<message><source>No stop need be built.</source><translation>无需新建站点。</translation></message>
<message><source>No stop of the feed is within a walk of ROADS. Check that both are of the same place, or raise MAX_WALK.</source><translation>GTFS 数据中没有任何站点在 ROADS 的步行范围内。请检查两者是否属于同一地区，或调大 MAX_WALK。</translation></message>
<message><source>No street is within a walk of that point.</source><translation>该点的步行范围内没有街道。</translation></message>
<message><source>No street that a bus could take is there. Click on one.</source><translation>此处没有公交车可通行的街道。请单击一条街道。</translation></message>
<message><source>No trip has a day that can be read in calendar.txt or calendar_dates.txt. Write dates as 20250131 and days as 0 or 1, for the service_id of trips.txt.</source><translation>calendar.txt 和 calendar_dates.txt 中没有任何班次有可读的运营日。请针对 trips.txt 的 service_id，将日期写成 20250131，将星期写成 0 或 1。</translation></message>
<message><source>No trip has a route and two usable stops. {causes}</source><translation>没有任何班次同时具有所属线路和两个可用站点。{causes}</translation></message>
<message><source>No trip of line {name} goes from {start} to {end}. Check their order.</source><translation>线路 {name} 没有从 {start} 开往 {end} 的班次。请检查两者的顺序。</translation></message>
<message><source>No trip of line {name} starts in those hours, so nothing changes.</source><translation>线路 {name} 在该时段没有班次发车，因此没有任何改变。</translation></message>
<message><source>No trip of {routes} runs in direction {direction}. Leave DIRECTION empty.</source><translation>{routes} 没有方向为 {direction} 的班次。请将 DIRECTION 留空。</translation></message>
<message><source>No way back was found for this option: its figures are for the way out.</source><translation>未找到该方案的回程：其指标仅针对去程。</translation></message>
<message><source>No way back was found on the roads of "{layer}". Use a wider area.</source><translation>在“{layer}”的道路上未找到回程。请扩大范围。</translation></message>
<message><source>No worse at a shorter or longer walking distance (1 is yes)</source><translation>服务半径缩小或扩大时不差于现状（1 为是）</translation></message>
<message><source>Nobody is left without a line within walking distance.</source><translation>他们附近都有其他线路。</translation></message>
<message><source>Nobody lives near the feed's stops. Check POPULATION and its field.</source><translation>GTFS 数据的站点附近无人居住。请检查 POPULATION 及其字段。</translation></message>
<message><source>Nobody loses their stop.</source><translation>无人失去站点覆盖。</translation></message>
<message><source>None of the {what} have a street within a walk. Give ROADS that cover them.</source><translation>所有{what}的步行范围内都没有街道。请提供覆盖其所在范围的 ROADS。</translation></message>
<message><source>Not beaten</source><translation>无更优方案</translation></message>
<message><source>Not reviewed</source><translation>未评估</translation></message>
<message><source>Not significant</source><translation>不显著</translation></message>
<message><source>Note</source><translation>说明</translation></message>
<message><source>Notes ({count})</source><translation>备注（{count}）</translation></message>
<message><source>Nothing is counted there, so unless that land is empty the figures and the gains are wrong. Use a layer that covers the whole line.</source><translation>范围之外不作统计，因此除非那里是空地，否则各项指标和提升幅度都不准确。请使用覆盖全线的图层。</translation></message>
<message><source>Nothing runs</source><translation>没有任何班次</translation></message>
<message><source>Number of routes</source><translation>线路数量</translation></message>
<message><source>Number of stops</source><translation>站点数</translation></message>
<message><source>Numbers, names or ids, with commas between them.</source><translation>线路编号、名称或 id，用逗号分隔。</translation></message>
<message><source>OTHER_WEIGHT is above 1. Set it between 0 and 1.</source><translation>OTHER_WEIGHT 大于 1。请设在 0 至 1 之间。</translation></message>
<message><source>Objects that {file} has in several versions: {count:,}. Only the newest is used, and none if that is a deletion.</source><translation>{file} 中有多个版本的对象：{count:,} 个。只使用最新版本；若最新版本是删除，则不使用。</translation></message>
<message><source>Of all people, and of each group, who may lose over a tenth of their access.</source><translation>在全体居民及每个人群中，可达性损失超过一成者所占比例的上限。</translation></message>
<message><source>Of its {total} stops, it keeps {count} so that other lines need not.</source><translation>在其 {total} 个站点中，有 {count} 个是为使其他线路不必保留而保留的。</translation></message>
<message><source>Of its {total} stops, {count} are beyond the data, and were not judged.</source><translation>在其 {total} 个站点中，有 {count} 个超出数据范围，未作评判。</translation></message>
<message><source>Of the people served, {share} have a stop both ways ({share_today} today). On the return, {loss} of today’s people lose theirs.</source><translation>覆盖人口中有 {share} 往返均有站点（现状为 {share_today}）。回程方向，现状覆盖人口中有 {loss} 失去站点覆盖。</translation></message>
<message><source>Of those with a bus near them today, who may have none, in any period of the day.</source><translation>现状附近有公交的居民中，在任一时段变得没有公交者所占比例的上限。</translation></message>
<message><source>Of today’s people, one ({share}) loses their stop.</source><translation>现状覆盖人口中有 1 人（{share}）失去站点覆盖。</translation></message>
<message><source>Of today’s people, {count} ({share}) lose their stop.</source><translation>现状覆盖人口中有 {count} 人（{share}）失去站点覆盖。</translation></message>
<message><source>Of today’s {riders} boardings a day, {lose} lose their stop and {wait} wait longer.</source><translation>在现状每天 {riders} 人次的上车乘客中，{lose} 人次失去站点，{wait} 人次候车变久。</translation></message>
<message><source>Of which turning at the ends (m)</source><translation>其中首末站掉头里程（米）</translation></message>
<message><source>Of {count} options, {route} heads the shortlist: it {gains}.</source><translation>在 {count} 个方案中，{route} 居入选方案之首：{gains}。</translation></message>
<message><source>Of {count} options, {route} strikes the best balance: it {gains}.</source><translation>在 {count} 个方案中，{route} 最为均衡：{gains}。</translation></message>
<message><source>Of {count} options, {route} was chosen: it {gains}.</source><translation>在 {count} 个方案中，已选定{route}：{gains}。</translation></message>
<message><source>On Debian or Ubuntu, run: {command}</source><translation>在 Debian 或 Ubuntu 上，请运行：{command}</translation></message>
<message><source>On a bridge</source><translation>在桥梁上</translation></message>
<message><source>On a motorway</source><translation>在高速公路上</translation></message>
<message><source>On a ramp</source><translation>在匝道上</translation></message>
<message><source>On a roundabout</source><translation>在环岛上</translation></message>
<message><source>On streets that have no bus today. A stop serves one direction.</source><translation>建在目前没有公交的道路上。一个站点只服务一个方向。</translation></message>
<message><source>On the day</source><translation>当天</translation></message>
<message><source>On the map</source><translation>地图</translation></message>
<message><source>On the return: {warning}</source><translation>回程：{warning}</translation></message>
<message><source>On the street</source><translation>站点调整</translation></message>
<message><source>One HTML file with the answer, the map and the totals. Opens offline.</source><translation>单个 HTML 文件，含结论、地图和汇总数据，可离线打开。</translation></message>
<message><source>One HTML file with the answer, the map, plots and assumptions. Opens offline.</source><translation>单个 HTML 文件，含结论、地图、图表和计算假设，可离线打开。</translation></message>
<message><source>One HTML file with the answer, the maps and the changes. Opens offline.</source><translation>一个 HTML 文件，包含结论、地图和各项调整。可离线打开。</translation></message>
<message><source>One HTML file with the answer, the maps and the totals. Opens offline.</source><translation>一个 HTML 文件，含结论、地图和合计，可离线打开。</translation></message>
<message><source>One edit a row. Stops are ids joined by &gt;, and a new one is longitude latitude.</source><translation>每行一项修改。站点编号以 &gt; 相连，新站点写作“经度 纬度”。</translation></message>
<message><source>One feed's times are in {other}, and are converted to those of {local}.</source><translation>有一份数据的时刻属于 {other} 时区，已换算为 {local} 时区。</translation></message>
<message><source>One-way field</source><translation>单行道字段</translation></message>
<message><source>Only another branch of the line runs at {period}, so journeys may show nothing of a change. Clear TIME.</source><translation>在 {period} 只有该线路的另一条支线运行，因此出行指标可能反映不出调整。请清空 TIME。</translation></message>
<message><source>Only the smoothness rule stands in the way: try turning SMOOTH off.</source><translation>唯一的障碍是平顺规则：可尝试关闭 SMOOTH。</translation></message>
<message><source>Open a model of "{folder}" in Processing &gt; Model Designer, and save a copy.</source><translation>请在“数据处理 &gt; 模型设计器”中打开“{folder}”中的模型，并另存一份。</translation></message>
<message><source>Open a network</source><translation>打开线网</translation></message>
<message><source>Open a network…</source><translation>打开线网…</translation></message>
<message><source>OpenStreetMap</source><translation>OpenStreetMap</translation></message>
<message><source>Optimise routes (whole front)</source><translation>优化线路（完整前沿）</translation></message>
<message><source>Option</source><translation>方案</translation></message>
<message><source>Option (PathIndex)</source><translation>方案（PathIndex）</translation></message>
<message><source>Option number</source><translation>方案编号</translation></message>
<message><source>Option {number}</source><translation>方案 {number}</translation></message>
<message><source>Option {number} ({roles})</source><translation>方案 {number}（{roles}）</translation></message>
<message><source>Option {number} is not advised, but WORKS and CHANGES show it, as today's line has none. Set PATH_INDEX for another.</source><translation>方案 {number} 并非推荐方案，但由于现状线路没有调整内容，WORKS 和 CHANGES 显示的是该方案。如需其他方案，请设置 PATH_INDEX。</translation></message>
<message><source>Option {number}, edited</source><translation>方案 {number}（已编辑）</translation></message>
<message><source>Option {route} in place of line {line}</source><translation>以方案 {route} 替代线路 {line}</translation></message>
<message><source>Options</source><translation>方案</translation></message>
<message><source>Options ({count} of {total})</source><translation>方案（{count}/{total}）</translation></message>
<message><source>Options ({count})</source><translation>方案（{count}）</translation></message>
<message><source>Options: {count}. The shortlist:</source><translation>共 {count} 个方案。入选方案：</translation></message>
<message><source>Order along the route</source><translation>站序</translation></message>
<message><source>Origin</source><translation>起点</translation></message>
<message><source>Origin stop id</source><translation>起点站编号</translation></message>
<message><source>Origins</source><translation>起点</translation></message>
<message><source>Origins from which nothing can be reached, and that have no area: {ids}.</source><translation>无法到达任何地方、因而没有范围的起点：{ids}。</translation></message>
<message><source>Other GTFS feeds</source><translation>其他 GTFS 数据</translation></message>
<message><source>Other lines with a new timetable</source><translation>其他更改时刻表的线路数</translation></message>
<message><source>Other options, {shortest} to {longest}</source><translation>其他方案，{shortest}至 {longest}</translation></message>
<message><source>Others, {range} km</source><translation>其他，{range} 公里</translation></message>
<message><source>Over-long gaps</source><translation>超长区间</translation></message>
<message><source>Over-long legs</source><translation>超长区间数</translation></message>
<message><source>PATH_INDEX is over {most}, the most networks that this LEVEL gives. Lower or clear it.</source><translation>PATH_INDEX 超过了 {most}，即该 LEVEL 最多能给出的线网数。请调低或清空。</translation></message>
<message><source>PATH_INDEX is {number}, and the networks found are {count}. Lower or clear it.</source><translation>PATH_INDEX 为 {number}，而找到的线网只有 {count} 个。请调低或清空。</translation></message>
<message><source>POIS is not given, so places are the stops' own figures, if they have any.</source><translation>未提供 POIS，因此设施取站点自身的数值（如有）。</translation></message>
<message><source>POIS is not given, so places count as 0.</source><translation>未提供 POIS，因此设施按 0 计。</translation></message>
<message><source>POPULATION and POPULATION_RASTER are both set. Clear one of them.</source><translation>同时设置了 POPULATION 和 POPULATION_RASTER。请清空其中之一。</translation></message>
<message><source>PROPOSED has little or no service on {today}, so it is read on {date}. Set PROPOSED_DATE for another day.</source><translation>PROPOSED 在 {today} 几乎或完全没有班次，因此改读 {date}。要用其他日期，请设置 PROPOSED_DATE。</translation></message>
<message><source>PROPOSED is today's feed with the change made. Give one, or clear it.</source><translation>PROPOSED 是修改后的现状 GTFS 数据。请提供现状数据，或将其清空。</translation></message>
<message><source>PROPOSED was last edited for {edited}, and {date} runs another timetable. Set DATE to {edited} to see those changes.</source><translation>PROPOSED 最近一次是针对 {edited} 修改的，而 {date} 执行另一份时刻表。要看到那些修改，请将 DATE 设为 {edited}。</translation></message>
<message><source>Pairs that are farther apart get no row.</source><translation>用时更长的起终点对不写入结果。</translation></message>
<message><source>Pairs that take longer than MAX_TIME, and have no row: {count:,} of {total:,}.</source><translation>{total:,} 个起终点对中有 {count:,} 个用时超过 MAX_TIME，未写入结果。</translation></message>
<message><source>Pareto front</source><translation>帕累托前沿</translation></message>
<message><source>Paths</source><translation>步道</translation></message>
<message><source>Paths under all the rules</source><translation>符合全部规则的路径数</translation></message>
<message><source>Paths under rules 1 to 4</source><translation>符合规则 1 至 4 的路径数</translation></message>
<message><source>People</source><translation>人口</translation></message>
<message><source>People and places count for less the farther they are from a stop.</source><translation>人口和设施距站点越远，权重越低。</translation></message>
<message><source>People and places count in full within a third of the walking distance, for two thirds within two thirds of it, and for a third beyond that. Figures are then not head counts.</source><translation>服务半径三分之一以内的人口和设施全额计入，三分之二以内的计三分之二，更远的计三分之一。此时各项数值不再是实际人数。</translation></message>
<message><source>People and places that another line serves count for {share:.0%}.</source><translation>已被其他线路覆盖的人口和设施按 {share:.0%} 计。</translation></message>
<message><source>People and places this near a stop are served.</source><translation>与站点的距离在此值以内的人口和设施即算覆盖。</translation></message>
<message><source>People are better or worse off if they gain or lose over 1% of their places.</source><translation>可达设施增加或减少超过 1% 的人计为受益或受损。</translation></message>
<message><source>People better off</source><translation>受益人口</translation></message>
<message><source>People in each cell, as from WorldPop, in place of a layer. Shared by area.</source><translation>各像元的人口（如 WorldPop 数据），可代替人口图层。按面积分摊。</translation></message>
<message><source>People lose their stop when no stop of the option is within their walking distance.</source><translation>“失去站点覆盖”指其服务半径内不再有该方案的任何站点。</translation></message>
<message><source>People near a stop</source><translation>站点附近的人口</translation></message>
<message><source>People near the network: {count:.3g}.</source><translation>线网附近的人口：{count:.3g}。</translation></message>
<message><source>People served</source><translation>覆盖人口</translation></message>
<message><source>People served both ways</source><translation>双向覆盖的人口</translation></message>
<message><source>People served both ways (%)</source><translation>双向覆盖的人口（%）</translation></message>
<message><source>People served today</source><translation>现状覆盖人口</translation></message>
<message><source>People set out at moments spread over this long, and the median time counts.</source><translation>出发时刻分布在这段时间内，取出行时间的中位数。</translation></message>
<message><source>People that the existing line serves</source><translation>现状线路覆盖的人口</translation></message>
<message><source>People who gain a stop</source><translation>新获覆盖的人口</translation></message>
<message><source>People who gain a stop: {n}</source><translation>新获站点覆盖：{n} 人</translation></message>
<message><source>People who keep a stop</source><translation>保留覆盖的人口</translation></message>
<message><source>People who keep a stop: {n}</source><translation>保留站点覆盖：{n} 人</translation></message>
<message><source>People who lose over a tenth of their access (%)</source><translation>可达性损失超过一成的人口（%）</translation></message>
<message><source>People who lose their stop</source><translation>失去覆盖的人口</translation></message>
<message><source>People who lose their stop on the return (%)</source><translation>回程失去站点覆盖的人口（%）</translation></message>
<message><source>People who lose their stop: {n}</source><translation>失去站点覆盖：{n} 人</translation></message>
<message><source>People with better journeys</source><translation>出行改善的人口</translation></message>
<message><source>People with worse journeys</source><translation>出行变差的人口</translation></message>
<message><source>People within this straight line of a stop are counted as near it.</source><translation>与站点的直线距离在此范围内的居民算作住在站点附近。</translation></message>
<message><source>People within walking distance</source><translation>服务范围内的人口</translation></message>
<message><source>People within walking distance of the line: {count:.3g}.</source><translation>线路服务半径内的人口：{count:.3g}。</translation></message>
<message><source>People worse off</source><translation>受损人口</translation></message>
<message><source>People {people} · Places {places} · {length} · {stops} stops.</source><translation>人口 {people} · 设施 {places} · {length} · {stops} 站。</translation></message>
<message><source>People, places and length</source><translation>覆盖与长度</translation></message>
<message><source>Period</source><translation>时段</translation></message>
<message><source>Permutations</source><translation>置换次数</translation></message>
<message><source>Pick</source><translation>点选</translation></message>
<message><source>Pick a line first, in the table or on the map.</source><translation>请先在表格或地图中选择一条线路。</translation></message>
<message><source>Pick a line, or type its number or name</source><translation>选择线路，或输入线路号或名称</translation></message>
<message><source>Pick one to see it on the map. Zoom in for more street names and stop numbers.</source><translation>选择一个方案，即可在地图上查看。放大可显示更多街道名称和站点序号。</translation></message>
<message><source>Pin</source><translation>设为必经</translation></message>
<message><source>Pinned stops</source><translation>必经站点</translation></message>
<message><source>Pinned: {name}</source><translation>必经：{name}</translation></message>
<message><source>Place candidate stops</source><translation>布设候选站点</translation></message>
<message><source>Places</source><translation>设施</translation></message>
<message><source>Places (points of interest)</source><translation>设施（兴趣点）</translation></message>
<message><source>Places near the network: {count:.3g}.</source><translation>线网附近的设施：{count:.3g}。</translation></message>
<message><source>Places served</source><translation>覆盖设施</translation></message>
<message><source>Places served today</source><translation>现状覆盖设施</translation></message>
<message><source>Places stops at a regular interval along the roads that a bus may use, clear of junctions, and never on a motorway, ramp, roundabout, bridge or tunnel. A stop slides along its street to find a place before it is given up.
A stop's id comes from where it stands, so it is the same from run to run.</source><translation>沿公交车可通行的道路等间距布设站点，避开交叉口，且不设在高速公路、匝道、环岛、桥梁或隧道上。位置不合适的站点会先沿所在街道移动，仍找不到合适位置才舍弃。
站点编号由其位置决定，因此每次运行都相同。</translation></message>
<message><source>Places that are left out, as the extract has neither their outline nor their centre: {count:,} ({ids}). From Overpass, ask for "out center" or "out geom".</source><translation>因提取文件中既无轮廓也无中心点而略去的设施：{count:,} 处（{ids}）。从 Overpass 获取时，请使用“out center”或“out geom”。</translation></message>
<message><source>Places that the existing line serves</source><translation>现状线路覆盖的设施</translation></message>
<message><source>Places within reach</source><translation>可达设施数</translation></message>
<message><source>Places within reach per resident as proposed</source><translation>拟议线网下人均可到达的设施</translation></message>
<message><source>Places within reach per resident today</source><translation>现状人均可达设施数</translation></message>
<message><source>Places within reach through the day, for each resident</source><translation>全天人均可达设施数</translation></message>
<message><source>Places within reach today</source><translation>现状可达设施数</translation></message>
<message><source>Places within reach with the option</source><translation>采用方案后的可达设施数</translation></message>
<message><source>Places within reach, per person</source><translation>人均可达设施数</translation></message>
<message><source>Places within walking distance</source><translation>步行距离内的设施</translation></message>
<message><source>Places within walking distance of the line: {count}.</source><translation>线路服务半径内的设施：{count}。</translation></message>
<message><source>Places within {minutes:g} minutes</source><translation>{minutes:g} 分钟内可达的设施</translation></message>
<message><source>Plan a route</source><translation>规划线路</translation></message>
<message><source>Plan a route…</source><translation>规划线路…</translation></message>
<message><source>Plan again</source><translation>重新规划</translation></message>
<message><source>Planned options</source><translation>已规划的方案</translation></message>
<message><source>Planning again. You can go on exploring meanwhile.</source><translation>正在重新规划，期间可继续浏览。</translation></message>
<message><source>Plot</source><translation>散点图</translation></message>
<message><source>Plot of the options</source><translation>方案散点图</translation></message>
<message><source>Point at a dot to see its option on the map, and click to keep it there. The arrow keys step through a plot.</source><translation>指向圆点可在地图上查看对应方案，单击可将其固定显示。用方向键可在图中逐个切换。</translation></message>
<message><source>Point {number}</source><translation>点 {number}</translation></message>
<message><source>Points</source><translation>点</translation></message>
<message><source>Points in no order. Every route calls at each that is a stop or on a bus road, and within walking distance of any other.</source><translation>不分先后的点。点是站点或位于公交道路上时，每条线路都在该处停靠；否则在其服务半径内停靠。</translation></message>
<message><source>Points of "{layer}" that have no "{field}", and are left out: {count}.</source><translation>“{layer}”中有 {count} 个点没有“{field}”，已略去。</translation></message>
<message><source>Points of "{layer}" that lie outside China, and were not moved: {count}.</source><translation>“{layer}”中有 {count} 个点位于中国境外，未作纠偏。</translation></message>
<message><source>Points of "{layer}" with no street within a walk, and so no times: {count:,} ({ids}). Move them, or give ROADS that cover them.</source><translation>“{layer}”中有 {count:,} 个点的步行范围内没有街道，因此没有出行时间（{ids}）。请移动这些点，或提供覆盖它们的 ROADS。</translation></message>
<message><source>Points of MUST_SERVE that are at no stop: {count} ({names}). Options call {where}.</source><translation>MUST_SERVE 中有 {count} 个点不在站点处（{names}）。各方案将停靠{where}。</translation></message>
<message><source>Points of MUST_SERVE whose stop would be built where it may not be safe, as on a fast road, a bridge or a road with no footway: {count} ({names}). Look at the street, or move the point.</source><translation>MUST_SERVE 中需在可能不安全之处（如快速道路、桥梁或无人行道的道路）新建站点的点：{count} 个（{names}）。请实地查看，或移动该点。</translation></message>
<message><source>Points that every route serves, in the order of their seq field, else of their features. For a loop line, give the same place as origin and destination.</source><translation>每条线路都要经过的点，按 seq 字段排序，没有该字段则按要素顺序。环线请将起点和终点设为同一地点。</translation></message>
<message><source>Points that keep a bus near them in each period, or get one. A stop must be called at.</source><translation>这些点在每个时段都保留附近的公交，或新获得公交。若该点是站点，则必须停靠。</translation></message>
<message><source>Points that were no place for a stop: {count}. REJECTED gives each with its reason.</source><translation>有 {count} 个点不宜设站。REJECTED 列出了各点及其原因。</translation></message>
<message><source>Points with no value or no position: {count}. Fill them in or remove them.</source><translation>有 {count} 个点没有数值或位置。请补全或删除。</translation></message>
<message><source>Points, or a table with coordinates. An area is timed from its middle.</source><translation>点，或带坐标的表格。面按其中心计时。</translation></message>
<message><source>Points, polygons (shared by area), or a table with coordinates.</source><translation>点、面（按面积分摊），或带坐标的表格。</translation></message>
<message><source>Population</source><translation>人口</translation></message>
<message><source>Population as a raster</source><translation>人口栅格</translation></message>
<message><source>Population field</source><translation>人口字段</translation></message>
<message><source>Population points stand for cells of (m)</source><translation>人口点所代表网格的边长（米）</translation></message>
<message><source>Population raster's band</source><translation>人口栅格的波段</translation></message>
<message><source>Proposed</source><translation>方案</translation></message>
<message><source>Proposed GTFS feed</source><translation>拟议的 GTFS 数据</translation></message>
<message><source>Proposed feed</source><translation>拟议线网数据</translation></message>
<message><source>Proposed routes</source><translation>拟议线路</translation></message>
<message><source>Proposed, {minutes:g} min</source><translation>方案，{minutes:g} 分钟</translation></message>
<message><source>Put it through Convert from a Chinese datum first.</source><translation>请先用“国内坐标纠偏”处理它。</translation></message>
<message><source>Quicker by (%)</source><translation>运行时间缩短（%）</translation></message>
<message><source>RADIUS is {radius:,.0f} m, and the limit is {most:,.0f} m. Try 400.</source><translation>RADIUS 为 {radius:,.0f} 米，而上限为 {most:,.0f} 米。可试用 400。</translation></message>
<message><source>REPLACES is set, but no route is given. Give ROUTES, or clear it.</source><translation>已设置 REPLACES，但未提供线路。请提供 ROUTES，或清空该项。</translation></message>
<message><source>ROADS has no streets or paths near the feed's stops. Check that both are of the same place, and that the layer has the right CRS.</source><translation>ROADS 在 GTFS 数据的站点附近没有街道或步道。请检查两者是否属于同一地区，以及图层的坐标系是否正确。</translation></message>
<message><source>ROADS is not given, so the return mirrors the way out, even up one-way streets.</source><translation>未提供 ROADS，因此回程按去程原路返回，即使在单行道上逆行。</translation></message>
<message><source>ROAD_CLASSES is set, but "{layer}" has no highway field. Choose the field that holds the class as CLASS_FIELD.</source><translation>已设置 ROAD_CLASSES，但“{layer}”没有 highway 字段。请在 CLASS_FIELD 中选择存放道路等级的字段。</translation></message>
<message><source>ROUTES is not used, as "{layer}" was not planned on roads.</source><translation>“{layer}”不是沿道路规划的，因此未使用 ROUTES。</translation></message>
<message><source>Rank (1 is best)</source><translation>排名（1 为最优）</translation></message>
<message><source>Rank and line</source><translation>排名与线路</translation></message>
<message><source>Ranked lines with warnings of their own: {count}. See the field Warnings.</source><translation>参与排名的线路中有 {count} 条带有警告。见 Warnings 字段。</translation></message>
<message><source>Ranked routes</source><translation>线路排序结果</translation></message>
<message><source>Reading {zip}, the feed inside {feed}.</source><translation>正在读取 {feed} 内的 GTFS 数据 {zip}。</translation></message>
<message><source>Reads a CSV file or a workbook as people save them: any usual separator and encoding, decimal commas, a title above the header, and usual names for the coordinates. The other algorithms read tables in the same way; use this one to choose a sheet, a CRS or a Chinese web map's datum.</source><translation>按日常保存的样子读取 CSV 文件或工作簿：支持各种常见的分隔符和编码、以逗号作小数点、表头上方的标题，以及常见的坐标列名。其他算法也以同样方式读取表格；需要选择工作表、坐标系或国内互联网地图的坐标基准时，请用本算法。</translation></message>
<message><source>Reason</source><translation>原因</translation></message>
<message><source>Redo</source><translation>重做</translation></message>
<message><source>Rejected stops</source><translation>舍弃的站点</translation></message>
<message><source>Remove</source><translation>移除</translation></message>
<message><source>Report</source><translation>报告</translation></message>
<message><source>Report…</source><translation>报告…</translation></message>
<message><source>Residents</source><translation>居民</translation></message>
<message><source>Rest at the terminals, on top of running.</source><translation>运行时间之外在首末站的休息时间。</translation></message>
<message><source>Restrictions</source><translation>通行限制</translation></message>
<message><source>Results are not put in the group that Processing's options name.</source><translation>结果不会放入数据处理选项所指定的组。</translation></message>
<message><source>Return</source><translation>回程</translation></message>
<message><source>Return: {option}</source><translation>回程：{option}</translation></message>
<message><source>Returns</source><translation>回程</translation></message>
<message><source>Returns' stops</source><translation>回程站点</translation></message>
<message><source>Review a whole network</source><translation>评估整个线网</translation></message>
<message><source>Ride quicker</source><translation>乘车变快</translation></message>
<message><source>Ride slower</source><translation>乘车变慢</translation></message>
<message><source>Riders a day</source><translation>每天乘客数</translation></message>
<message><source>Riders a day, and their minutes</source><translation>每天的乘客及其分钟数</translation></message>
<message><source>Riders are estimated from people, places and service, at {rate:g} for each running hour. That is a weight, not a forecast: give BOARDINGS before quoting them.</source><translation>乘客数按人口、设施和班次估算，每运营小时 {rate:g} 人。这只是权重而非预测：引用前请提供 BOARDINGS。</translation></message>
<message><source>Riders are taken to come evenly through the day, and to wait for the line of the same name. Where that no longer calls, they wait for the stop’s most frequent. A change of under a minute is not counted.</source><translation>假定乘客全天均匀到站，并等候同名线路；若该线路不再停靠，则等候该站班次最密的线路。不足一分钟的变化不计。</translation></message>
<message><source>Riders are those counted in BOARDINGS.</source><translation>乘客数取自 BOARDINGS 的实测值。</translation></message>
<message><source>Riders from among those newly served</source><translation>新覆盖人口中的乘客</translation></message>
<message><source>Riders that a bus holds</source><translation>一辆车的载客量</translation></message>
<message><source>Riders who walk less</source><translation>步行减少的乘客</translation></message>
<message><source>Riders who walk more</source><translation>步行增加的乘客</translation></message>
<message><source>Riders whose ride is quicker</source><translation>乘车变快的乘客</translation></message>
<message><source>Riders whose ride is slower</source><translation>乘车变慢的乘客</translation></message>
<message><source>Right</source><translation>右侧</translation></message>
<message><source>River</source><translation>河流</translation></message>
<message><source>Road centre lines, or an OpenStreetMap extract. OpenStreetMap's tags and Overture's segments are understood; a layer with no attributes is all two-way bus roads.</source><translation>道路中心线，或 OpenStreetMap 数据包。可识别 OpenStreetMap 的标签和 Overture 的路段；没有属性的图层全部视为双向公交道路。</translation></message>
<message><source>Road class field</source><translation>道路等级字段</translation></message>
<message><source>Road classes open to buses</source><translation>公交车可通行的道路等级</translation></message>
<message><source>Roads</source><translation>道路</translation></message>
<message><source>Roads of "{layer}" that repeat another, wholly or in part, and were merged: {count}.</source><translation>“{layer}”中有 {count} 条道路与其他道路全部或部分重复，已合并。</translation></message>
<message><source>Roads of "{layer}" with a one-way value that is not understood and is ignored: {count} ({values}; first in {place}). Use yes, -1 or no.</source><translation>“{layer}”中有 {count} 条道路的单行值无法识别，已忽略（{values}；首见于{place}）。请使用 yes、-1 或 no。</translation></message>
<message><source>Roads of "{layer}" with a one-way value that leaves no sure direction: {count} ({values}; first in {place}). They count as closed. Use yes, -1 or no to open them.</source><translation>“{layer}”中有 {count} 条道路的单行值无法确定方向（{values}；首见于{place}），按封闭处理。如需开放，请使用 yes、-1 或 no。</translation></message>
<message><source>Roads of "{layer}" with a rule that holds only at times: {count} ({values}; first in {place}). A restriction is taken to hold always, and a permission never.</source><translation>“{layer}”中有 {count} 条道路带有分时段规则（{values}；首见于{place}）。分时段的限制视为始终有效，分时段的许可视为始终无效。</translation></message>
<message><source>Roads of "{layer}" with an access value that is not understood and is ignored: {count} ({values}; first in {place}). Use yes, destination or no.</source><translation>“{layer}”中有 {count} 条道路的准入值无法识别，已忽略（{values}；首见于{place}）。请使用 yes、destination 或 no。</translation></message>
<message><source>Roads of "{layer}" with tags that could not be read: {count} (field {values}, first in {place}). If a shapefile cut them short, save the roads as a GeoPackage.</source><translation>“{layer}”中有 {count} 条道路的标签无法读取（字段 {values}，首见于{place}）。如果是被 Shapefile 截断的，请将道路另存为 GeoPackage。</translation></message>
<message><source>Roads of {file} with nodes that are not in it, as is usual at the edge of an extract: {count}. They end where the nodes do: ways {ids}.</source><translation>{file} 中有 {count} 条道路的部分节点不在文件内，这在数据包边缘很常见。这些道路止于最后的已知节点：路径 {ids}。</translation></message>
<message><source>Roads that are left out, as {file} has none of their nodes: {count:,} (ways {ids}). From Overpass, ask for "out geom".</source><translation>因 {file} 中没有其任何节点而略去的道路：{count:,} 条（路径 {ids}）。从 Overpass 获取时，请使用“out geom”。</translation></message>
<message><source>Roads © OpenStreetMap contributors</source><translation>道路 © OpenStreetMap 贡献者</translation></message>
<message><source>Roads: {roads}. Turn restrictions: {turns}. Barriers: {barriers}. Places: {places}.</source><translation>道路 {roads} 条，转向限制 {turns} 条，路障 {barriers} 个，设施 {places} 处。</translation></message>
<message><source>Robust</source><translation>稳健</translation></message>
<message><source>Role on the shortlist</source><translation>入选理由</translation></message>
<message><source>Room</source><translation>改进空间</translation></message>
<message><source>Room for improvement</source><translation>改进空间</translation></message>
<message><source>Room of 10% or more</source><translation>改进空间 10% 及以上</translation></message>
<message><source>Room of 5 to 10%</source><translation>改进空间 5% 至 10%</translation></message>
<message><source>Room under 5%</source><translation>改进空间不足 5%</translation></message>
<message><source>Round trip</source><translation>往返长度</translation></message>
<message><source>Round trip (m)</source><translation>往返长度（米）</translation></message>
<message><source>Round trip (min)</source><translation>往返时间（分钟）</translation></message>
<message><source>Round trip, minutes</source><translation>往返时间（分钟）</translation></message>
<message><source>Route id</source><translation>线路编号</translation></message>
<message><source>Route stops</source><translation>线路站点</translation></message>
<message><source>Route {route} is not a bus route: its route_type is {kind:g}.</source><translation>线路 {route} 不是公交车线路：其 route_type 为 {kind:g}。</translation></message>
<message><source>Route “{route}” has no usable trips in trips.txt. Choose another.</source><translation>线路“{route}”在 trips.txt 中没有可用班次。请另选一条。</translation></message>
<message><source>RouteFront contributors</source><translation>RouteFront 贡献者</translation></message>
<message><source>RouteFront needs Python packages that this QGIS lacks: {names}. Install them and restart QGIS. {how}</source><translation>此 QGIS 缺少 RouteFront 所需的 Python 包：{names}。请安装后重启 QGIS。{how}</translation></message>
<message><source>RouteFront network</source><translation>RouteFront 线网</translation></message>
<message><source>RouteFront options</source><translation>RouteFront 方案</translation></message>
<message><source>Routes</source><translation>线路</translation></message>
<message><source>Routes changed</source><translation>走向调整数</translation></message>
<message><source>Routes changed are the lines rerouted, added or removed. The last columns are the people who lose over a tenth of their access, and those left with no bus near in the worst period.</source><translation>走向调整数是改线、新增或撤销的线路数。最后两列分别是可达性损失超过一成的人口，以及在最差时段附近不再有公交的人口。</translation></message>
<message><source>Routes from an earlier step, of which one is put in, before any edits.</source><translation>来自先前步骤的线路，其中一条会在其他修改之前加入。</translation></message>
<message><source>Routes from an earlier step, of which one is tried. Empty: access as it is today.</source><translation>之前步骤生成的线路，取其中一条试算。留空：计算现状可达性。</translation></message>
<message><source>Routes from an earlier step, or the paper's CSV file of PathIndex and Route.</source><translation>之前步骤生成的线路，或论文中含 PathIndex 和 Route 的 CSV 文件。</translation></message>
<message><source>Routes left out for having no trips in direction {direction}: {routes}.</source><translation>因没有方向为 {direction} 的班次被略去的线路：{routes}。</translation></message>
<message><source>Routes left out for having no trips: {count}.</source><translation>有 {count} 条线路因没有班次被略去。</translation></message>
<message><source>Routes left out for not being bus routes: {count}.</source><translation>有 {count} 条线路因不是公交车线路被略去。</translation></message>
<message><source>Routes of "{layer}" that call at one stop twice: {count} ({places}).</source><translation>“{layer}”中有 {count} 条线路两次停靠同一站点（{places}）。</translation></message>
<message><source>Routes of "{layer}" that have other terminals than the first: {count} ({places}).</source><translation>“{layer}”中有 {count} 条线路的首末站与第一条线路不同（{places}）。</translation></message>
<message><source>Routes of "{layer}" that repeat the PathIndex of another: {count} ({places}).</source><translation>“{layer}”中有 {count} 条线路的 PathIndex 与其他线路重复（{places}）。</translation></message>
<message><source>Routes of which {file} lacks some ways or stops: {count} ({names}).</source><translation>在 {file} 中缺少部分路段或站点的线路：{count} 条（{names}）。</translation></message>
<message><source>Routes {ids} are all line {name}, so the edit holds for them all.</source><translation>{ids} 都属于线路 {name}，因此修改对它们全部生效。</translation></message>
<message><source>Rows of "{table}" that are left out, as {reason}: {count} of {total}, with {riders:,.0f} of its {all:,.0f} boardings ({places}).</source><translation>“{table}”中因{reason}而未采用的行：{total} 行中的 {count} 行，占其 {all:,.0f} 人次上车量中的 {riders:,.0f} 人次（{places}）。</translation></message>
<message><source>Rows of calendar.txt skipped for a bad date or day: {count} (row {rows}). Write dates as 20250131, the earlier first, and days as 0 or 1.</source><translation>calendar.txt 中有 {count} 行因日期或星期有误被跳过（第 {rows} 行）。日期请写成 20250131 的形式，较早的在前；星期请写 0 或 1。</translation></message>
<message><source>Rows of calendar_dates.txt skipped: {count} (row {rows}). Give each a service_id, a date such as 20250131, and an exception_type of 1 or 2.</source><translation>calendar_dates.txt 中有 {count} 行被跳过（第 {rows} 行）。每行须有 service_id、形如 20250131 的日期，以及取值为 1 或 2 的 exception_type。</translation></message>
<message><source>Rows of frequencies.txt skipped for a bad time or headway: {rows}.</source><translation>frequencies.txt 中因时刻或发车间隔有误被跳过的行：{rows}。</translation></message>
<message><source>Rows of frequencies.txt skipped for having no trip in trips.txt: {rows}.</source><translation>frequencies.txt 中因在 trips.txt 中没有对应班次被跳过的行：{rows}。</translation></message>
<message><source>Rows of frequencies.txt whose headway_secs looks like minutes: {rows}.</source><translation>frequencies.txt 中 headway_secs 看起来像分钟数的行：{rows}。</translation></message>
<message><source>Rows of pathways.txt skipped for an unknown stop, time or length: {rows}.</source><translation>pathways.txt 中因站点、时间或长度无法识别而跳过的行：{rows}。</translation></message>
<message><source>Rows of routes.txt taken as bus routes, since route_type is not a number: {count} (row {rows}). Write 3 for a bus.</source><translation>routes.txt 中有 {count} 行因 route_type 不是数字而按公交线路处理（第 {rows} 行）。公交车请写 3。</translation></message>
<message><source>Rows of shapes.txt skipped for having {fault}: {count} (row {rows}).</source><translation>shapes.txt 中有 {count} 行因{fault}被跳过（第 {rows} 行）。</translation></message>
<message><source>Rows of stop_times.txt skipped for an unknown stop_id, which is not in stops.txt: {count} (row {rows}). Add or correct {ids}.</source><translation>stop_times.txt 中有 {count} 行因 stop_id 不在 stops.txt 中被跳过（第 {rows} 行）。请补充或更正 {ids}。</translation></message>
<message><source>Rows of stop_times.txt skipped for having no stop_id: {count} (row {rows}). Give each the id of its stop.</source><translation>stop_times.txt 中有 {count} 行因没有 stop_id 被跳过（第 {rows} 行）。请为每行填写站点编号。</translation></message>
<message><source>Rows of stop_times.txt skipped for having no trip in trips.txt: {count} (row {rows}). Add or correct the trip_id {ids}.</source><translation>stop_times.txt 中有 {count} 行因在 trips.txt 中没有对应班次被跳过（第 {rows} 行）。请补充或更正 trip_id {ids}。</translation></message>
<message><source>Rows of stop_times.txt skipped for naming on-demand zones or groups (GTFS-Flex) in place of stops: {count} (row {rows}). Only fixed stops make a line.</source><translation>stop_times.txt 中有 {count} 行因填写的是需求响应区域或站点组（GTFS-Flex）而非站点被跳过（第 {rows} 行）。线路只能由固定站点构成。</translation></message>
<message><source>Rows of transfers.txt not used, as they hold only for certain routes or trips: {count} (row {rows}). Those changes take as long as any other there.</source><translation>transfers.txt 中有 {count} 行因只适用于特定线路或班次而未使用（第 {rows} 行）。这些换乘的用时按该处的其他换乘计。</translation></message>
<message><source>Rows of transfers.txt skipped for an unknown stop, type or time: {count} (row {rows}). Give each two stops of stops.txt, a transfer_type from 0 to 3, and any time in seconds.</source><translation>transfers.txt 中因站点、类型或时间无法识别而跳过的行：{count} 行（第 {rows} 行）。请为每行给出 stops.txt 中的两个站点和 0 至 3 的 transfer_type，时间以秒计。</translation></message>
<message><source>Rows of trips.txt whose route_id is not in routes.txt: {count} (row {rows}). Add or correct {ids}.</source><translation>trips.txt 中有 {count} 行的 route_id 不在 routes.txt 中（第 {rows} 行）。请补充或更正 {ids}。</translation></message>
<message><source>Rows of {file} left out for naming a trip that changed: {count}.</source><translation>{file} 中因引用已改变的班次而略去的行：{count}。</translation></message>
<message><source>Rows of {file} skipped for having more or fewer values than the header: {count} (row {rows}). Give each {width} values, with quotes round any that holds a comma.</source><translation>{file} 中有 {count} 行因值的个数与表头不符被跳过（第 {rows} 行）。每行应有 {width} 个值，含逗号的值须加引号。</translation></message>
<message><source>Rows of {file} skipped for having no {column}: {count} (row {rows}).</source><translation>{file} 中有 {count} 行因没有 {column} 被跳过（第 {rows} 行）。</translation></message>
<message><source>Rows of {file} whose {column} was taken as blank: {count} (row {rows}). Make it a whole number from {least} to {most}.</source><translation>{file} 中有 {count} 行的 {column} 按空值处理（第 {rows} 行）。请改为 {least} 至 {most} 的整数。</translation></message>
<message><source>Rows of {file} with a quote inside a quoted value, which was kept as part of the text: {count} (row {rows}). Such a quote should be written twice.</source><translation>{file} 中有 {count} 行在带引号的值内部又出现引号，已作为文本保留（第 {rows} 行）。此类引号应连写两次。</translation></message>
<message><source>Rows of {file} with fewer values than the header, read with the rest as blank: {count} (row {rows}). Check them against the header.</source><translation>{file} 中有 {count} 行的值少于表头，缺少的按空值读取（第 {rows} 行）。请对照表头检查。</translation></message>
<message><source>Rows of {file} with more values than the header, read as a name that holds a comma: {count} (row {rows}). Check them, and put such names in quotes.</source><translation>{file} 中有 {count} 行的值多于表头，已按名称中含逗号读取（第 {rows} 行）。请检查这些行，并给此类名称加上引号。</translation></message>
<message><source>Rows of {file} with more values than the header, read without the last: {count} (row {rows}). Check them against the header.</source><translation>{file} 中有 {count} 行的值多于表头，读取时已舍去末尾的值（第 {rows} 行）。请对照表头检查。</translation></message>
<message><source>Rows of {table} (SERVICE) that name no line: {count} ({places}).</source><translation>{table}（SERVICE）中对应不到任何线路的行：{count} 行（{places}）。</translation></message>
<message><source>Rules that it breaks</source><translation>违反的规则</translation></message>
<message><source>Running hours</source><translation>运营小时</translation></message>
<message><source>Running hours (% of today's)</source><translation>运营小时（占现状的 %）</translation></message>
<message><source>Running hours as proposed</source><translation>拟议线网的运营小时</translation></message>
<message><source>Running hours today</source><translation>现状线网的运营小时</translation></message>
<message><source>Running the line</source><translation>线路运营</translation></message>
<message><source>Running the network</source><translation>线网运营</translation></message>
<message><source>Running time</source><translation>运行时间</translation></message>
<message><source>Running time (min)</source><translation>运行时间（分钟）</translation></message>
<message><source>Running time, one way (min)</source><translation>单程运行时间（分钟）</translation></message>
<message><source>Runs</source><translation>班次</translation></message>
<message><source>SEED is {seed}. Give a whole number from 0 up.</source><translation>SEED 为 {seed}。请填写不小于 0 的整数。</translation></message>
<message><source>SPREAD is not used, as "{layer}" has no points.</source><translation>“{layer}”中没有点，因此未使用 SPREAD。</translation></message>
<message><source>SPREAD is not used, as it is for the points of POPULATION.</source><translation>SPREAD 只用于 POPULATION 的点，因此未使用。</translation></message>
<message><source>STOP_SPACING is {spacing:g} m. Set it between MIN_SPACING and MAX_SPACING.</source><translation>STOP_SPACING 为 {spacing:g} 米。请设在 MIN_SPACING 与 MAX_SPACING 之间。</translation></message>
<message><source>Sample town</source><translation>示例城镇</translation></message>
<message><source>Save</source><translation>保存</translation></message>
<message><source>Save the report</source><translation>保存报告</translation></message>
<message><source>Saves 1,000 minutes a day or more</source><translation>每天节省 1,000 分钟及以上</translation></message>
<message><source>Saves 250 to 1,000 minutes</source><translation>节省 250 至 1,000 分钟</translation></message>
<message><source>Saves under 250 minutes</source><translation>节省不足 250 分钟</translation></message>
<message><source>Scale pop and poi so that the least is 0 and the most is 1.</source><translation>将 pop 和 poi 归一化，使最小值为 0、最大值为 1。</translation></message>
<message><source>Scale to 0-1</source><translation>归一化到 0–1</translation></message>
<message><source>Scatter plot of the options: {up} against {across}</source><translation>方案散点图：纵轴为{up}，横轴为{across}</translation></message>
<message><source>Scenario</source><translation>情景方案</translation></message>
<message><source>Score a route of your own</source><translation>评价自拟线路</translation></message>
<message><source>Scored route</source><translation>线路评价结果</translation></message>
<message><source>Scores the routes and the existing line by the same rules, and gives each route's gains in percent, the people who keep, lose and gain a stop, and the running time, vehicles and cost.
Give the population and places to count each person once, or the stops to add up their own figures as the paper does. Give the roads for driven lengths.</source><translation>按相同规则评价各条线路与现状线路，给出每条线路的提升百分比，保留、失去和新获得站点覆盖的人口，以及运行时间、配车数和成本。
提供人口和设施，则每人只计一次；提供站点，则按论文的做法累加各站自身的数值。提供道路，则按实际行驶距离计算长度。</translation></message>
<message><source>Searches again, with the pinned stops and the closed streets.</source><translation>按必经站点和封闭的街道重新搜索。</translation></message>
<message><source>See the warnings on this line: {marks}.</source><translation>请参阅该线路的警告：{marks}。</translation></message>
<message><source>Seed</source><translation>随机种子</translation></message>
<message><source>Separate the stops of each list with semicolons.</source><translation>请用分号分隔每个列表中的站点。</translation></message>
<message><source>Services of trips.txt with no days in calendar.txt or calendar_dates.txt: {count} ({ids}; row {rows}). Their trips count last in choosing a line's pattern.</source><translation>trips.txt 中有 {count} 个运营计划在 calendar.txt 和 calendar_dates.txt 中都没有运营日（{ids}；第 {rows} 行）。选择线路的停站模式时，其班次最后考虑。</translation></message>
<message><source>Set DATUM to that, or leave it empty.</source><translation>请把 DATUM 设为该坐标系，或留空。</translation></message>
<message><source>Set PATH_INDEX to one of the routes in "{layer}": {numbers}.</source><translation>请将 PATH_INDEX 设为“{layer}”中的某条线路：{numbers}。</translation></message>
<message><source>Shapes named in trips.txt with no usable rows in shapes.txt: {count} ({ids}; row {rows}). Their trips have stops only.</source><translation>trips.txt 引用的线形中有 {count} 条在 shapes.txt 中没有可用的行（{ids}；第 {rows} 行）。其班次只有站点。</translation></message>
<message><source>Share</source><translation>占比</translation></message>
<message><source>Share of today’s people who lose it</source><translation>占现状覆盖人口</translation></message>
<message><source>Sharing the population by area needs more than {most:,} sample points, which is the limit. Raise RADIUS, or use fewer stops.</source><translation>按面积分摊人口所需的采样点超过上限 {most:,} 个。请调大 RADIUS，或减少站点。</translation></message>
<message><source>Sheet</source><translation>工作表</translation></message>
<message><source>Shops</source><translation>购物</translation></message>
<message><source>Shops, schools, jobs and the like: points, polygons, a table with coordinates, or an OpenStreetMap extract. A polygon is served if any part of it is within walking distance.</source><translation>商店、学校、就业岗位等：点、面、带坐标的表格，或 OpenStreetMap 数据包。面只要有一部分在服务范围内即算覆盖。</translation></message>
<message><source>Shorter by (%)</source><translation>长度缩短（%）</translation></message>
<message><source>Shortest</source><translation>长度最短</translation></message>
<message><source>Shortest leg (m)</source><translation>最小站距（米）</translation></message>
<message><source>Show all</source><translation>显示全图</translation></message>
<message><source>Show the panel</source><translation>显示面板</translation></message>
<message><source>Shows whether and where high and low values cluster: kernel density, global Moran's I, local Moran clusters and Getis-Ord Gi* hot spots, over each point's nearest neighbours.</source><translation>显示高值和低值是否聚集、在何处聚集：基于各点的最近邻，计算核密度、全局莫兰指数、局部莫兰聚类和 Getis-Ord Gi* 热点。</translation></message>
<message><source>Shuffles for the p values.</source><translation>计算 p 值所用的随机置换次数。</translation></message>
<message><source>Side of a cell (m)</source><translation>网格边长（米）</translation></message>
<message><source>Side streets</source><translation>支路</translation></message>
<message><source>Some points have no value. Fill them in or remove them.</source><translation>部分点没有数值。请补全或删除。</translation></message>
<message><source>Some {what} ({count:,}) are at streets that are cut off from the rest, and can walk only on those: {names}. If there is a way out, add it to ROADS.</source><translation>部分{what}（{count:,}）位于与其余街道不连通的街道旁，只能在这些街道上步行：{names}。若有出路，请将其加入 ROADS。</translation></message>
<message><source>Some {what} ({count:,}) are at streets that are cut off from the rest, and walk straight to the rest: {names}.</source><translation>部分{what}（{count:,}）位于与其余街道不连通的街道旁，按直线步行至其余街道：{names}。</translation></message>
<message><source>Some {what} ({count:,}) are over {far:.0f} m from a street, and walk straight to it.</source><translation>部分{what}（{count:,} 个）距街道超过 {far:.0f} 米，按直线步行至街道计算。</translation></message>
<message><source>Sort out the Pareto front (Algorithm 2)</source><translation>筛选帕累托前沿（算法 2）</translation></message>
<message><source>Spatial pattern</source><translation>空间格局</translation></message>
<message><source>Speed (km/h)</source><translation>车速（公里/小时）</translation></message>
<message><source>Stop</source><translation>站点</translation></message>
<message><source>Stop "{stop}" stands for {name}, {distance:.0f} m away.</source><translation>以站点“{stop}”作为{name}，两者相距 {distance:.0f} 米。</translation></message>
<message><source>Stop id field</source><translation>站点编号字段</translation></message>
<message><source>Stop ids in order</source><translation>站点编号序列</translation></message>
<message><source>Stop network</source><translation>站点网络</translation></message>
<message><source>Stop new to the line</source><translation>线路新增站点</translation></message>
<message><source>Stop removed</source><translation>取消的站点</translation></message>
<message><source>Stops</source><translation>站点</translation></message>
<message><source>Stops and spacing</source><translation>站点与站距</translation></message>
<message><source>Stops beyond the streets that were read: {count:,} of {total:,}. People ride through them and change there, but cannot walk to or from them.</source><translation>{total:,} 个站点中有 {count:,} 个在已读取的街道范围之外。乘客可途经这些站点并在此换乘，但不能步行进出。</translation></message>
<message><source>Stops by line, or an extract</source><translation>各线路的站点，或 OpenStreetMap 数据文件</translation></message>
<message><source>Stops dropped</source><translation>取消的站点</translation></message>
<message><source>Stops every (m)</source><translation>站距（米）</translation></message>
<message><source>Stops have moved since they were planned, so their routes were measured again: {names}.</source><translation>部分站点在规划后被移动过，因此重新量算了其所在线路：{names}。</translation></message>
<message><source>Stops in order, or a sketched line</source><translation>按顺序排列的站点，或手绘线路</translation></message>
<message><source>Stops in the order of their seq field, else of their features; or one line, drawn the way that the bus goes.</source><translation>站点（按 seq 字段排序，没有该字段则按要素顺序），或一条顺着公交车行驶方向绘制的线。</translation></message>
<message><source>Stops kept</source><translation>保留的站点</translation></message>
<message><source>Stops new to the line</source><translation>线路新增站点</translation></message>
<message><source>Stops of "{layer}" at which no line calls: {count} of {total} ({names}).</source><translation>“{layer}”中没有线路停靠的站点：{total} 个中的 {count} 个（{names}）。</translation></message>
<message><source>Stops of "{layer}" between the terminals that are left out, as no bus road passes within {reach:.0f} m: {count} ({ids}). To use minor streets, add them to ROAD_CLASSES.</source><translation>“{layer}”中首末站之间有 {count} 个站点因 {reach:.0f} 米内没有公交道路被略去（{ids}）。如需使用支路，请将其加入 ROAD_CLASSES。</translation></message>
<message><source>Stops of "{layer}" that have no id, and were given one: {count} ({places}).</source><translation>“{layer}”中有 {count} 个站点没有编号，已自动编号（{places}）。</translation></message>
<message><source>Stops of "{layer}" that stand on another: {count}. A route calls at only one of them.</source><translation>“{layer}”中有 {count} 个站点与其他站点重合。线路只停靠其中之一。</translation></message>
<message><source>Stops of "{line}" that have no pop and poi: {count}. They take those of the nearest stop of "{layer}", up to {far:.0f} m away. For a fair comparison, run Stop indicators on the line first, or give the population and places here.</source><translation>“{line}”中有 {count} 个站点没有 pop 和 poi，已取“{layer}”中最近站点的值，最远相距 {far:.0f} 米。为公平比较，请先对该线路运行“统计站点的人口和设施”，或在此提供人口和设施。</translation></message>
<message><source>Stops of other lines</source><translation>其他线路的站点</translation></message>
<message><source>Stops of the line that BOARDINGS lacks: {count} ({names}). Their riders are estimated from those of the others. Give a stop where nobody boards a row with 0.</source><translation>BOARDINGS 中缺少的本线站点：{count} 个（{names}）。其乘客数按其他站点估算。无人上车的站点请单列一行并填 0。</translation></message>
<message><source>Stops of the line that are off the roads or up a dead end: {count} ({names}). They count for people and places, but the line is measured as if it drove past them.</source><translation>该线路有 {count} 个站点不在道路上或位于断头路内（{names}）。其人口和设施照常计入，但线路长度按不驶入这些站点量算。</translation></message>
<message><source>Stops of the option that are taken to be today's, within {near:g} m: {count} of {total}.</source><translation>方案的 {total} 个站点中，有 {count} 个距现状站点不超过 {near:g} 米，视为同一站点。</translation></message>
<message><source>Stops removed</source><translation>取消的站点</translation></message>
<message><source>Stops removed from the way out: {gone}. Stops added to it: {new}.</source><translation>去程取消站点 {gone} 个，增加站点 {new} 个。</translation></message>
<message><source>Stops removed: {names}.</source><translation>取消的站点：{names}。</translation></message>
<message><source>Stops served</source><translation>有公交停靠的站点</translation></message>
<message><source>Stops skipped for coordinates in stops.txt that are not degrees: {count} ({ids}). Row {row} has stop_lat {lat} and stop_lon {lon}: give latitude and longitude in WGS 84, not metres, and check that they are not swapped.</source><translation>有 {count} 个站点因 stops.txt 中的坐标不是经纬度被跳过（{ids}）。第 {row} 行的 stop_lat 为 {lat}，stop_lon 为 {lon}：请提供 WGS 84 经纬度而非以米为单位的坐标，并检查经纬度是否颠倒。</translation></message>
<message><source>Stops skipped for having no coordinates in stops.txt: {stops} ({ids}).</source><translation>有 {stops} 个站点因在 stops.txt 中没有坐标被跳过（{ids}）。</translation></message>
<message><source>Stops that a route cannot pass on these roads are left out of it: {names}.</source><translation>线路在这些道路上无法经过的站点已被略去：{names}。</translation></message>
<message><source>Stops that are on the street already. A route may call at them, or not.</source><translation>街上已有的站点。线路可以停靠，也可以不停靠。</translation></message>
<message><source>Stops that it passes, as others are close by: {count}.</source><translation>因附近另有站点而不再停靠的站点：{count} 个。</translation></message>
<message><source>Stops that on foot reach under a tenth of the people that they would in a straight line: {count} (in the layer's order: {stops}). Look there for a barrier, or for streets and paths that ROADS lacks.</source><translation>有 {count} 个站点的步行覆盖人口不足直线覆盖人口的十分之一（图层中的序号：{stops}）。请查看那里是否有阻隔，或 ROADS 是否缺少街道和步道。</translation></message>
<message><source>Stops that only repeat the one before, and are left out: {count} ({names}).</source><translation>与前一站重复、已略去的站点：{count} 个（{names}）。</translation></message>
<message><source>Stops that would have to be built: those with no stop of the existing line, or other existing stop, within 25 m. Empty: no limit.</source><translation>需要新建的站点，即 25 米内没有现状线路站点或其他既有站点的站点。留空：不限。</translation></message>
<message><source>Stops to build</source><translation>需新建的站点</translation></message>
<message><source>Stops to build on the return</source><translation>回程需新建的站点</translation></message>
<message><source>Stops to build: {out} on the way out and {back} on the return.</source><translation>需新建站点：去程 {out} 个，回程 {back} 个。</translation></message>
<message><source>Stops to build: {out}.</source><translation>需新建站点 {out} 个。</translation></message>
<message><source>Stops with anybody within walking distance: {count} of {total}.</source><translation>{total} 个站点中，服务半径内有人的：{count} 个。</translation></message>
<message><source>Stops with indicators</source><translation>带指标的站点</translation></message>
<message><source>Stops with indicators, or any points.</source><translation>带指标的站点，或任意点。</translation></message>
<message><source>Stops' distances along the line (m)</source><translation>各站点的沿线里程（米）</translation></message>
<message><source>Stops' people field</source><translation>站点的人口字段</translation></message>
<message><source>Stops' places field</source><translation>站点的设施字段</translation></message>
<message><source>Stops: {route}</source><translation>站点：{route}</translation></message>
<message><source>Streets joined</source><translation>新经过的街道</translation></message>
<message><source>Streets left</source><translation>不再经过的街道</translation></message>
<message><source>Such as Europe/London.</source><translation>如 Asia/Shanghai、Europe/London。</translation></message>
<message><source>Such as cp1253. Empty: detected.</source><translation>如 GBK、cp1253。留空：自动检测。</translation></message>
<message><source>TRIP is given, so ROUTE and DIRECTION are not used.</source><translation>已指定 TRIP，因此不使用 ROUTE 和 DIRECTION。</translation></message>
<message><source>Table</source><translation>表格</translation></message>
<message><source>Table of edits</source><translation>修改表</translation></message>
<message><source>Tables</source><translation>表格</translation></message>
<message><source>Take as many groups as you will, in order: each pays for itself with those before, and together they keep the limits. A group's figures are what it adds to those before.</source><translation>可按顺序采用任意多组：每一组连同前面各组都不超出预算，合起来也符合各项限制。每组的数字是它在前面各组基础上的增量。</translation></message>
<message><source>Takes a city out of a larger extract. Empty: all of it.</source><translation>从较大的数据包中截取一个城市。留空：全部范围。</translation></message>
<message><source>Takes one line from a GTFS feed, finds the routes that cannot be bettered between its terminals, and reports what each gains and loses against it.</source><translation>从 GTFS 数据中提取一条线路，寻找其首末站之间无法再被全面超越的线路，并报告每条线路相对于它的得失。</translation></message>
<message><source>Takes one line from a GTFS feed, with its stops in order, ready to be the existing line of Plan a route. A route with several stop patterns gives its most frequent. With no line named, it takes every bus route.</source><translation>从 GTFS 数据中提取一条线路及其按顺序排列的站点，可直接用作“规划线路”的现状线路。线路有多种停站模式时，取班次最多的一种。未指定线路时，提取所有公交车线路。</translation></message>
<message><source>Takes the roads, the places, and the turn restrictions and barriers out of an extract, so that you can look at them and edit them. Each place counts once, whether it is mapped as a point or an area, and street furniture is left out.
To plan without editing, give the extract itself as the roads and the places.</source><translation>从数据包中提取道路、设施以及转向限制和路障，以便查看和编辑。无论绘制为点还是面，每处设施只计一次；街道小品不计入。
如果无需编辑，可直接将数据包作为道路和设施用于规划。</translation></message>
<message><source>That leaves {count} with no other line within walking distance.</source><translation>其中 {count} 人附近没有其他线路。</translation></message>
<message><source>That went wrong: {error}</source><translation>出错了：{error}</translation></message>
<message><source>That would leave no line at all.</source><translation>这样将不剩任何线路。</translation></message>
<message><source>That would open the loop. Remove the line, and draw another.</source><translation>这会使环线断开。请撤销该线路后重新绘制。</translation></message>
<message><source>The advice is option {number}.</source><translation>建议采用方案 {number}。</translation></message>
<message><source>The advice is to keep today's line, so PROPOSED has it unchanged.</source><translation>建议保留现状线路，因此 PROPOSED 中该线路不变。</translation></message>
<message><source>The advice is to keep today's line.</source><translation>建议保留现状线路。</translation></message>
<message><source>The advice is to keep today’s line.</source><translation>建议保留现状线路。</translation></message>
<message><source>The advice is {option}.</source><translation>建议采用的是{option}。</translation></message>
<message><source>The advised network, or 0 to keep today's</source><translation>推荐的线网；0 表示保留现状</translation></message>
<message><source>The advised option, or 0 to keep today's line</source><translation>推荐方案的编号；0 表示保留现状线路</translation></message>
<message><source>The agency's web address “{url}” is not valid. Give it in full, such as https://example.com.</source><translation>运营单位网址“{url}”无效。请填写完整网址，如 https://example.com。</translation></message>
<message><source>The average resident can reach {before} places in {minutes:g} minutes today, and {after} with the proposal ({change}). People who gain: {better}. People who lose: {worse}. It runs {hours} hours a day against {hours_today}, with {vehicles} vehicles against {vehicles_today}.</source><translation>目前居民平均在 {minutes:g} 分钟内可到达 {before} 处设施，拟议方案下为 {after} 处（{change}）。受益人口：{better}。受损人口：{worse}。每天运营 {hours} 小时，现状为 {hours_today} 小时；需要 {vehicles} 辆车，现状为 {vehicles_today} 辆。</translation></message>
<message><source>The bandwidth must be a distance above 0. Try 400 metres.</source><translation>带宽须为大于 0 的距离。可试用 400 米。</translation></message>
<message><source>The best change found saves too little: under {least:g} minutes of riders' time a day.</source><translation>找到的最佳调整节省得太少：每天为乘客节省的时间不足 {least:g} 分钟。</translation></message>
<message><source>The bus lines of {name}</source><translation>{name}的公交线路</translation></message>
<message><source>The catchments hold more than {most:,} points in all, which is the limit. Lower RADIUS, or use fewer stops.</source><translation>各服务范围内的点合计超过上限 {most:,} 个。请调小 RADIUS，或减少站点。</translation></message>
<message><source>The cautious options keep the terminals and these interchanges: {names}.</source><translation>稳妥方案保留首末站及以下换乘站：{names}。</translation></message>
<message><source>The chain breaks between stop {before} and stop {after}. The smallest MAX_SPACING that works is {spacing} m: set that, turn on BRIDGE_GAPS, or add stops there.</source><translation>线路在站点 {before} 与站点 {after} 之间中断。可行的最小 MAX_SPACING 为 {spacing} 米：请设为该值、开启 BRIDGE_GAPS，或在该处增加站点。</translation></message>
<message><source>The change as a list</source><translation>调整清单</translation></message>
<message><source>The change that would gain most builds too many stops, or takes the stop from too many people.</source><translation>收益最大的调整需新建过多站点，或使过多的人失去站点覆盖。</translation></message>
<message><source>The change that would gain most cannot be made on the return too.</source><translation>收益最大的调整无法在回程上同样实施。</translation></message>
<message><source>The change that would gain most leaves over {share:.0%} of the counted riders more than {metres:g} m from the line.</source><translation>收益最大的调整会使超过 {share:.0%} 的实测乘客距线路 {metres:g} 米以上。</translation></message>
<message><source>The change that would gain most makes the line slower.</source><translation>收益最大的调整会使线路变慢。</translation></message>
<message><source>The change that would gain most misses a stop that the line must keep.</source><translation>收益最大的调整漏掉了线路必须保留的站点。</translation></message>
<message><source>The change that would gain most takes riders round a detour, or off a busway.</source><translation>收益最大的调整会让乘客绕行，或驶离公交专用道。</translation></message>
<message><source>The changes hold on {date}, and on {count} other days that run its timetable.</source><translation>修改在 {date} 生效，也在执行同一时刻表的另外 {count} 天生效。</translation></message>
<message><source>The changes in groups, best first. Edit a network builds the feed from them.</source><translation>分组列出的各项调整，收益大的在前。“编辑线网”可据此生成 GTFS 数据。</translation></message>
<message><source>The changes that are stored with "{layer}" are damaged. Make the run again.</source><translation>随“{layer}”保存的调整已损坏。请重新运行。</translation></message>
<message><source>The changes that save riders time would make journeys worse.</source><translation>能为乘客节省时间的调整都会使出行变差。</translation></message>
<message><source>The changes, best first</source><translation>各项调整，收益大的在前</translation></message>
<message><source>The changes, in order</source><translation>各项调整（按顺序）</translation></message>
<message><source>The classes in field "{field}" of "{layer}" ({values}) are not OpenStreetMap's, so all count as bus roads. List those that are in ROAD_CLASSES.</source><translation>“{layer}”的字段“{field}”中的等级（{values}）不是 OpenStreetMap 的等级，因此全部视为公交道路。请在 ROAD_CLASSES 中列出可通行公交车的等级。</translation></message>
<message><source>The classes that buses may use, with commas between. Empty: motorway, trunk, primary, secondary, tertiary, unclassified, their ramps and bus-only roads. Start with + to add to those, as in +residential.</source><translation>公交车可通行的道路等级，以英文逗号分隔。留空：motorway、trunk、primary、secondary、tertiary、unclassified 及其匝道和公交专用路。以 + 开头表示在此基础上追加，如 +residential。</translation></message>
<message><source>The coordinates of "{layer}" are not possible in {crs} ({places}). Correct them, or choose the right CRS in Import points.</source><translation>“{layer}”的坐标在 {crs} 中不可能出现（{places}）。请更正，或在“从表格导入点”中选择正确的坐标系。</translation></message>
<message><source>The coordinates of "{layer}" are not possible in {crs}, or are far from the other data. Check its CRS, and that latitude and longitude are not swapped.</source><translation>“{layer}”的坐标在 {crs} 中不可能出现，或远离其他数据。请检查其坐标系，以及经纬度是否颠倒。</translation></message>
<message><source>The dates of feed_info.txt cannot be read. Write them as 20250131.</source><translation>无法读取 feed_info.txt 中的日期。请写成 20250131 的形式。</translation></message>
<message><source>The dialog has no list of lines, so a line must be typed.</source><translation>对话框没有线路列表，因此线路须手动输入。</translation></message>
<message><source>The dialog starts with no likely feed.</source><translation>对话框不会预选可能的 GTFS 数据。</translation></message>
<message><source>The dialog starts with no likely layers.</source><translation>对话框不会预选可能的图层。</translation></message>
<message><source>The distance between candidate stops along a street.</source><translation>沿街候选站点之间的距离。</translation></message>
<message><source>The edits leave the feed with no trips. Keep a line, or add one.</source><translation>修改后数据中没有任何班次。请保留或新增一条线路。</translation></message>
<message><source>The existing line as it was measured, with its figures.</source><translation>量算所得的现状线路及其指标。</translation></message>
<message><source>The existing line's first stop</source><translation>现状线路的起点站</translation></message>
<message><source>The existing line's last stop</source><translation>现状线路的终点站</translation></message>
<message><source>The extract has nothing of what was asked for. Check EXTENT, and its CRS.</source><translation>数据包中没有所需的任何内容。请检查 EXTENT 及其坐标系。</translation></message>
<message><source>The feed does not say on which days its trips run. {fault}</source><translation>该数据没有说明各班次在哪些日子运营。{fault}</translation></message>
<message><source>The feed has no bus line that may change: each is in FIXED, or is a school or night line, or runs too seldom to have a headway.</source><translation>该 GTFS 数据中没有可调整的公交线路：每条线路要么在 FIXED 中，要么是校车或夜班车，要么班次太少而没有发车间隔。</translation></message>
<message><source>The feed has no line {name}, so it is added.</source><translation>数据中没有线路 {name}，因此将其新增。</translation></message>
<message><source>The feed has no stop "{stop}". Give a stop_id of stops.txt, or a new stop as longitude and latitude, such as -8.6110 41.1496.</source><translation>数据中没有站点“{stop}”。请给出 stops.txt 中的 stop_id，或以经度和纬度给出新站点，如 -8.6110 41.1496。</translation></message>
<message><source>The feed has no “{text}”, so “{name}” is used.</source><translation>GTFS 数据中没有“{text}”，因此使用“{name}”。</translation></message>
<message><source>The feed has on-demand zones (GTFS-Flex, locations.geojson) and no stops in stops.txt. Give a feed of lines with fixed stops.</source><translation>该 GTFS 数据只有需求响应区域（GTFS-Flex，locations.geojson），stops.txt 中没有站点。请提供有固定站点的线路数据。</translation></message>
<message><source>The feed has only part of a day, so vehicles and cost are for those hours alone. Set SERVICE_HOURS for a whole day's.</source><translation>数据只含一天中的一部分，因此车辆数和成本仅针对这些时段。要得到全天的数值，请设置 SERVICE_HOURS。</translation></message>
<message><source>The feed has {count} bus lines. Set ROUTE to one of them: {names}.</source><translation>GTFS 数据中有 {count} 条公交车线路。请将 ROUTE 设为其中之一：{names}。</translation></message>
<message><source>The feed has {lines:,} bus lines and {stops:,} stops on that day, and a design takes at most {most_lines:,} and {most_stops:,}. Cut it down to one district or operator.</source><translation>该 GTFS 数据当天有 {lines:,} 条公交线路和 {stops:,} 个站点，而线网设计最多接受 {most_lines:,} 条和 {most_stops:,} 个。请缩减到一个城区或一家运营单位。</translation></message>
<message><source>The feed that the option was advised on. Empty: buses run at an even headway.</source><translation>给出该方案时所用的 GTFS 数据。留空：按均匀间隔发车。</translation></message>
<message><source>The feed was built with no timetable. Of its {total} lines, {assumed}.</source><translation>此 GTFS 数据是在没有时刻表的情况下生成的。在其 {total} 条线路中，{assumed}。</translation></message>
<message><source>The feed's buses run only from {start} to {end}, so only those hours are designed. If its other trips are missing, the gain is overstated. Give a feed of the whole day.</source><translation>该 GTFS 数据中的公交只在 {start} 至 {end} 运营，因此只设计这段时间。如果其余班次有缺失，增幅就会偏高。请提供全天的数据。</translation></message>
<message><source>The feed's direction_id. Empty: that of the most frequent pattern.</source><translation>GTFS 数据中的 direction_id。留空：班次最多的停站模式的方向。</translation></message>
<message><source>The feed's shape cut at the terminals, or straight legs where it has none.</source><translation>GTFS 数据中的线形，在首末站处截断；没有线形时为站间直线。</translation></message>
<message><source>The feeds' time zones are {local} and {other}. Their times are taken to be on one clock: if they are not, correct agency_timezone.</source><translation>各份数据的时区为 {local} 和 {other}。其时刻按同一时钟处理；若非如此，请更正 agency_timezone。</translation></message>
<message><source>The field "{field}" of "{layer}" cannot be people: it would put {count:,.0f} near the stops. It may be a code, an area or a density. Choose another as POPULATION_FIELD.</source><translation>“{layer}”的字段“{field}”不可能是人口：按它计算，站点附近会有 {count:,.0f} 人。它可能是代码、面积或密度。请另选一个字段作为 POPULATION_FIELD。</translation></message>
<message><source>The field "{field}" of "{layer}" has empty or repeated ids: {ids}. Give each feature its own, or choose another ID_FIELD.</source><translation>“{layer}”的字段“{field}”中有空的或重复的编号：{ids}。请为每个要素指定唯一编号，或另选 ID_FIELD。</translation></message>
<message><source>The field "{field}" of "{layer}" is now "{name}", as its name is taken.</source><translation>“{layer}”的字段“{field}”因名称已被占用，现改名为“{name}”。</translation></message>
<message><source>The field "{field}" of "{layer}" looks like ids, codes or coordinates, not counts. Choose the field that has the counts.</source><translation>“{layer}”的字段“{field}”看起来是编号、代码或坐标，而不是数量。请选择存有数量的字段。</translation></message>
<message><source>The field "{field}" of "{layer}" must give each point its own place in the order, but has empty or repeated values ({values}). If the layer holds several lines, select one.</source><translation>“{layer}”的字段“{field}”须为每个点给出唯一的序号，但其中有空值或重复值（{values}）。如果该图层含多条线路，请选中一条。</translation></message>
<message><source>The field "{field}" of "{layer}" must name one CRS, such as EPSG:4326, but holds {values}. Correct it, or choose the CRS in Import points.</source><translation>“{layer}”的字段“{field}”只能指定一个坐标系（如 EPSG:4326），但其取值为 {values}。请更正，或在“从表格导入点”中选择坐标系。</translation></message>
<message><source>The field "{field}" of "{layer}" needs a whole number in {place}.</source><translation>“{layer}”的字段“{field}”在{place}须为整数。</translation></message>
<message><source>The field that holds each road's class. Empty: highway, fclass or Overture's class.</source><translation>存放道路等级的字段。留空：highway、fclass 或 Overture 的 class。</translation></message>
<message><source>The field that names each origin. Empty: ID or a usual synonym.</source><translation>标识各起点的字段。留空：ID 或其常见同义名。</translation></message>
<message><source>The field that names each point, in both layers. Empty: ID or a usual synonym.</source><translation>两个图层中标识各点的字段。留空：ID 或常见的同义名称。</translation></message>
<message><source>The field that names each stop. Empty: ID or a usual synonym, in any letter case.</source><translation>标识各站点的字段。留空：ID 或常见的同义名称，不区分大小写。</translation></message>
<message><source>The figures and a Moran scatter plot, as one HTML file.</source><translation>各项指标和莫兰散点图，合为单个 HTML 文件。</translation></message>
<message><source>The figures are weighted, not head counts.</source><translation>这些数值经过加权，不是实际人数。</translation></message>
<message><source>The headers of "{layer}" name {datum}, so it was converted to WGS 84.</source><translation>“{layer}”的表头注明了 {datum}，因此已转换为 WGS 84。</translation></message>
<message><source>The headers of "{layer}" name {named}, but it was read as {datum}, by DATUM.</source><translation>“{layer}”的表头注明了 {named}，但已按 DATUM 作为 {datum} 读取。</translation></message>
<message><source>The headway is {headway:g} minutes. Make it {least:g} or more.</source><translation>发车间隔为 {headway:g} 分钟。请设为 {least:g} 或以上。</translation></message>
<message><source>The hours of service in a day.</source><translation>每天运营的小时数。</translation></message>
<message><source>The id of the stop. A point on the map wins over it, as does an existing line.</source><translation>站点的编号。地图上点选的位置和现状线路都优先于此项。</translation></message>
<message><source>The id, number or name of the feed's line that the route takes the place of. Empty: the route is added.</source><translation>GTFS 数据中被替代线路的编号、线路号或名称。留空：作为新增线路。</translation></message>
<message><source>The kernel density of the value, per square kilometre.</source><translation>该值的核密度（每平方公里）。</translation></message>
<message><source>The land within a walk of the stops is too wide to map. Lower MAX_WALK.</source><translation>站点步行范围内的区域过大，无法绘制。请调低 MAX_WALK。</translation></message>
<message><source>The land within walking distance of each option of the shortlist.</source><translation>各入选方案的服务范围。</translation></message>
<message><source>The last band of "{layer}" is {count}. Lower POPULATION_BAND.</source><translation>“{layer}”只有 {count} 个波段。请调小 POPULATION_BAND。</translation></message>
<message><source>The layer of these options was removed.</source><translation>这些方案所在的图层已被移除。</translation></message>
<message><source>The layer of this network was removed.</source><translation>该线网的图层已被移除。</translation></message>
<message><source>The layers are added, and will be saved with the project.</source><translation>图层已添加，并将随工程一起保存。</translation></message>
<message><source>The legs are so many and so long that about {count:,} pairs of them cross or double back; the limit is {most:,}. Lower MAX_SPACING, or raise INTERVAL.</source><translation>区间过多且过长，其中约 {count:,} 对相互交叉或折返，而上限为 {most:,} 对。请调小 MAX_SPACING，或调大 INTERVAL。</translation></message>
<message><source>The line</source><translation>线路</translation></message>
<message><source>The line calls there already.</source><translation>该线路已停靠此处。</translation></message>
<message><source>The line ends there already. Click one of its other stops.</source><translation>线路已在此终止。请单击它的其他站点。</translation></message>
<message><source>The line ends there already. Click where it should go on to.</source><translation>线路已在此终止。请单击要延伸到的位置。</translation></message>
<message><source>The line has no way back of its own. Give its stops in "out".</source><translation>该线路没有自己的回程。请在“out”中给出其站点。</translation></message>
<message><source>The line in "{layer}" is under {least:.0f} m long. Draw the whole route.</source><translation>“{layer}”中的线长度不足 {least:.0f} 米。请绘制完整的线路。</translation></message>
<message><source>The line is a loop both ways round. Give each way in "out", in its own row.</source><translation>该线路是双向环线。请将每个方向各写一行，填在“out”中。</translation></message>
<message><source>The line is not driven on ROADS. {error}</source><translation>该线路未按 ROADS 行驶。{error}</translation></message>
<message><source>The line leaves the roads of "{layer}": a bus cannot drive to {count} of its {total} stops ({names}).</source><translation>该线路超出了“{layer}”的道路：其 {total} 个站点中有 {count} 个公交车无法到达（{names}）。</translation></message>
<message><source>The line leaves the roads of "{layer}": a bus cannot drive {metres:.0f} m of its shape (near {names}). Use roads that cover the whole line.</source><translation>该线路超出了“{layer}”的道路：其线形中有 {metres:.0f} 米公交车无法行驶（{names} 附近）。请使用覆盖全线的道路数据。</translation></message>
<message><source>The line runs every day.</source><translation>线路每天运营。</translation></message>
<message><source>The line's riders are counted. Where they board is estimated from people, places and service.</source><translation>该线路的乘客总数为实测值，上车地点按人口、设施和班次估算。</translation></message>
<message><source>The line's shape only joins its stops, so they alone are followed.</source><translation>该线路的线形只是各站点的连线，因此仅按站点确定走向。</translation></message>
<message><source>The lines of both networks, drawn by how often they run.</source><translation>两个线网的线路，按发车频率绘制。</translation></message>
<message><source>The longest leg from one stop to the next; driven metres when there are roads.</source><translation>相邻两站的最大距离；有道路时按行驶距离（米）计。</translation></message>
<message><source>The lower levels are designed too.</source><translation>较低的各档也会一并设计。</translation></message>
<message><source>The map and plots show {drawn} of the {count} options: the shortlist, and others spread evenly by length. The layer holds them all.</source><translation>地图和散点图显示了 {count} 个方案中的 {drawn} 个：入选方案，以及按长度均匀抽取的其他方案。全部方案见图层。</translation></message>
<message><source>The mean speed between stops.</source><translation>站间平均车速。</translation></message>
<message><source>The model designer could not be opened.</source><translation>无法打开模型设计器。</translation></message>
<message><source>The most that it may need.</source><translation>最多可以使用的车辆。</translation></message>
<message><source>The most that it may run.</source><translation>最多可以运营的小时数。</translation></message>
<message><source>The nearest stop of "{layer}" to {name} is {distance:.0f} m away. Pick a point beside a stop, and check its CRS and the order of its coordinates.</source><translation>“{layer}”中距{name}最近的站点在 {distance:.0f} 米外。请在站点旁选点，并检查其坐标系和坐标顺序。</translation></message>
<message><source>The network to set against the first, from any source.</source><translation>与第一个线网相比较的线网，来源不限。</translation></message>
<message><source>The network to write. Empty: the advised.</source><translation>要写出的线网。留空：推荐的线网。</translation></message>
<message><source>The networks that cannot be bettered on access, hours and lines changed.</source><translation>在可达性、运营小时和调整线路数三方面无法再被全面超越的线网。</translation></message>
<message><source>The new stop "{stop}" is far from the feed's. Write its longitude first.</source><translation>新站点“{stop}”远离数据中的站点。请把经度写在前面。</translation></message>
<message><source>The number of people. Empty: population or a usual synonym.</source><translation>人口数量。留空：population 或常见的同义名称。</translation></message>
<message><source>The numbers are those on the map. Each distance is from the stop before.</source><translation>序号与地图一致。距离均为与前一站的站距。</translation></message>
<message><source>The numbers start again, and only the first run is used. Give each its own id.</source><translation>序号重新从头开始，因此只使用第一段。请为每段指定各自的编号。</translation></message>
<message><source>The one-way streets of "{layer}" are read from its field "{field}". If that is wrong, choose ONEWAY_FIELD.</source><translation>“{layer}”的单行道信息读自字段“{field}”。如果不对，请指定 ONEWAY_FIELD。</translation></message>
<message><source>The only way on</source><translation>唯一允许的转向</translation></message>
<message><source>The option changes that for nobody.</source><translation>该方案对任何人都没有影响。</translation></message>
<message><source>The option could not be added to "{layer}". Check that its file can be written.</source><translation>无法将方案添加到“{layer}”。请检查其文件是否可写。</translation></message>
<message><source>The option runs today's trips at today's pace, whatever SPEED or the advice's service says. To measure those, use Edit a network and then Compare two networks.</source><translation>无论 SPEED 或建议中的运营设置如何，方案都按现状班次和现状速度运行。要衡量那些设置，请先用“编辑线网”，再用“比较两个线网”。</translation></message>
<message><source>The option shown</source><translation>当前显示的方案</translation></message>
<message><source>The option that the report leads with, and whose losses and gains are mapped.</source><translation>报告重点介绍、并在地图上显示其得失的方案。</translation></message>
<message><source>The option's stops have changed since it was advised, or its field Proposal is damaged. Its return is planned again, and may differ.</source><translation>该方案的站点在给出建议后有改动，或其 Proposal 字段已损坏。回程已重新规划，可能有所不同。</translation></message>
<message><source>The options that the stops came from. Empty: every leg is driven afresh.</source><translation>这些站点所属的方案。留空：每个区间都重新计算行驶路径。</translation></message>
<message><source>The order cannot be told, so the id is skipped. Renumber its rows, or split it.</source><translation>无法判断顺序，因此跳过该编号。请重新编排其各行的序号，或将其拆分。</translation></message>
<message><source>The order of the file was kept: check it, and renumber them.</source><translation>已保留文件中的顺序：请检查并重新编排序号。</translation></message>
<message><source>The origin and the destination are the same place. Choose two terminals, or give VIA points for a loop line.</source><translation>起点与终点是同一地点。请选择两个不同的首末站，或为环线提供 VIA 途经点。</translation></message>
<message><source>The panel was closed before it had saved {files}. Save again.</source><translation>面板在保存完 {files} 之前已关闭。请重新保存。</translation></message>
<message><source>The paper step by step</source><translation>分步复现论文</translation></message>
<message><source>The paper's depth-first search: the first feasible routes, trying stops in the order of the input. They are a small and lopsided sample of all routes, so to plan a line use Optimise routes or Plan a route.</source><translation>论文中的深度优先搜索：按输入顺序尝试各站点，给出最先找到的可行线路。它们只是全部线路中一个很小且有偏的样本，因此实际规划请用“优化线路”或“规划线路”。</translation></message>
<message><source>The paper's non-dominated sort. Each route is scored from its stops: their people and places added up, and the straight legs between them. A route is on the front if no other is as good on all three and better on one. Ties are kept.</source><translation>论文中的非支配排序。每条线路按其站点评价：累加各站的人口和设施，以及站间的直线距离。如果没有其他线路三项都不差且至少一项更好，该线路即位于前沿上。并列的线路均予保留。</translation></message>
<message><source>The paper's pipeline as it stands: candidate stops, their people and places, the spatial pattern, the stop network, the first depth-first routes, the Pareto front of those and, given an existing line, a report of the gains against it. Legs are straight and catchments are added up. To plan a real line, use Plan a route.</source><translation>论文的原始流程：候选站点、各站的人口和设施、空间格局、站点网络、深度优先搜索最先找到的线路及其帕累托前沿；提供现状线路时，还会报告相对于它的提升幅度。区间取直线，各站服务范围内的数值直接累加。规划实际线路请用“规划线路”。</translation></message>
<message><source>The paper's rule 5: no earlier stop may be nearer to the next than the last is.</source><translation>论文的规则 5：之前的任何站点都不得比当前站更靠近下一站。</translation></message>
<message><source>The people that each stop serves. Empty: pop or a usual synonym.</source><translation>各站点覆盖的人口。留空：pop 或常见的同义名称。</translation></message>
<message><source>The places that each stop serves. Empty: poi or a usual synonym.</source><translation>各站点覆盖的设施。留空：poi 或常见的同义名称。</translation></message>
<message><source>The points lie too far apart for a bandwidth of {asked} m, so the density uses {used} m. Select a smaller area for finer detail.</source><translation>点的分布范围太大，不适合 {asked} 米的带宽，因此密度改用 {used} 米计算。如需更精细的结果，请缩小范围。</translation></message>
<message><source>The points of "{layer}" lie on a lattice, so each was spread over a cell {width:g} m wide. To count them as points, set SPREAD to 0.</source><translation>“{layer}”的点呈规则格网排列，因此已将每个点分摊到边长 {width:g} 米的网格内。如需按点统计，请将 SPREAD 设为 0。</translation></message>
<message><source>The points with their local statistics, drawn by Moran cluster.</source><translation>各点及其局部统计量，按莫兰聚类绘制。</translation></message>
<message><source>The proposed line does not run at {period}. Try another TIME.</source><translation>拟议线路在 {period} 不运营。请换一个 TIME。</translation></message>
<message><source>The radius of the density's kernel. Empty: chosen from the points' spread.</source><translation>密度核函数的半径。留空：根据点的分布确定。</translation></message>
<message><source>The ranking and a map, as one HTML file.</source><translation>排名和地图，合为单个 HTML 文件。</translation></message>
<message><source>The report</source><translation>报告</translation></message>
<message><source>The report is saved as {file}.</source><translation>报告已保存为 {file}。</translation></message>
<message><source>The return is {back:.1f} km, against {out:.1f} km out. Check it on a map.</source><translation>回程为 {back:.1f} 公里，而去程为 {out:.1f} 公里。请在地图上核对。</translation></message>
<message><source>The return keeps {kept} of the {total} stop sites, and has {added} of its own.</source><translation>回程沿用 {total} 个站位中的 {kept} 个，另设 {added} 个。</translation></message>
<message><source>The return was planned, and calls at {stops}. For another, fill in "back".</source><translation>回程是自动规划的，停靠 {stops}。要用其他回程，请填写“back”。</translation></message>
<message><source>The roads have a gap of {metres:.1f} m at {place}. Mend it, or set SNAP to {snap}.</source><translation>道路在 {place} 处有 {metres:.1f} 米的缺口。请修补，或将 SNAP 设为 {snap}。</translation></message>
<message><source>The roads in CLOSED leave no way between the terminals on "{layer}". Close less, or move a terminal.</source><translation>封闭 CLOSED 中的道路后，“{layer}”上的首末站之间无路可通。请减少封闭，或移动首末站。</translation></message>
<message><source>The roads show no way to turn within {km:g} km at "{name}". Buses are taken to turn there as they do today.</source><translation>道路数据显示“{name}”附近 {km:g} 公里内无处掉头。假定公交车在该处按现状方式掉头。</translation></message>
<message><source>The roads take the bus up to {metres:.0f} m from the line as it was drawn.</source><translation>沿道路行驶时，公交车最多偏离所绘线路 {metres:.0f} 米。</translation></message>
<message><source>The round trip is {length} in {minutes:.1f} minutes, against {length_today} in {minutes_today:.1f} today.</source><translation>往返全程 {length}，用时 {minutes:.1f} 分钟；现状为 {length_today}、{minutes_today:.1f} 分钟。</translation></message>
<message><source>The route as driven, with its figures and the rules that it breaks.</source><translation>实际行驶的线路，含各项指标及其违反的规则。</translation></message>
<message><source>The route breaks a rule: {breach}.</source><translation>该线路违反了一条规则：{breach}。</translation></message>
<message><source>The route has no way back on these roads. Clear PROPOSED.</source><translation>该线路在这些道路上没有回程。请清空 PROPOSED。</translation></message>
<message><source>The route in {place} of "{layer}" does not show where its stops are. Give the stops too.</source><translation>“{layer}”{place}的线路未标明站点位置。请同时提供站点。</translation></message>
<message><source>The route in {place} of "{layer}" has stops that "{stops}" lacks: {ids}. Give the stops that the routes were made from.</source><translation>“{layer}”{place}的线路含有“{stops}”中没有的站点：{ids}。请提供生成这些线路所用的站点。</translation></message>
<message><source>The route in {place} of "{layer}" has under two stops. Write it as O-&gt;A-&gt;D.</source><translation>“{layer}”{place}的线路不足两个站点。请写成 O-&gt;A-&gt;D 的形式。</translation></message>
<message><source>The route is not on the globe. Check the CRS of its layers.</source><translation>线路坐标不在地球范围内。请检查其图层的坐标系。</translation></message>
<message><source>The route stops that came with the routes, or the stops that they were made from.</source><translation>随线路一同生成的线路站点，或生成这些线路所用的站点。</translation></message>
<message><source>The route takes minor streets ({names}). Check that a bus can.</source><translation>该线路经过支路（{names}）。请核实公交车能否通行。</translation></message>
<message><source>The route to export.</source><translation>要导出的线路。</translation></message>
<message><source>The route to try.</source><translation>要试算的线路。</translation></message>
<message><source>The route was not advised on a line of FEED. Clear FEED, or put the route into it with Edit a network.</source><translation>该线路不是针对 FEED 中的线路给出的建议。请清空 FEED，或用“编辑线网”将其加入。</translation></message>
<message><source>The route's line has no length. Check the geometry in ROUTES.</source><translation>线路长度为零。请检查 ROUTES 中的几何图形。</translation></message>
<message><source>The routes in the order that they were found.</source><translation>按找到的先后顺序排列的线路。</translation></message>
<message><source>The routes that cannot be bettered, shortest first. Role marks the shortlist.</source><translation>无法再被全面超越的线路，按长度由短到长排列。Role 标出入选方案。</translation></message>
<message><source>The routes were planned on roads, but ROADS is not given, so they and the existing line are all measured in straight legs. Give ROADS for driven lengths.</source><translation>这些线路是沿道路规划的，但未提供 ROADS，因此它们和现状线路都按直线区间量算。如需行驶距离，请提供 ROADS。</translation></message>
<message><source>The routes with their gains and losses. Beats is 1 for a better route.</source><translation>各条线路及其得失。优于现状的线路，其 Beats 为 1。</translation></message>
<message><source>The rows are at the same place, and count once.</source><translation>这些行位置相同，只计一次。</translation></message>
<message><source>The rows were put in order by {measure}.</source><translation>已按 {measure} 对这些行排序。</translation></message>
<message><source>The same features, in WGS 84.</source><translation>相同的要素，坐标为 WGS 84。</translation></message>
<message><source>The same goes for these, with figures of their own: {names}.</source><translation>以下线路同样如此，但数字各不相同：{names}。</translation></message>
<message><source>The same goes for: {names}.</source><translation>以下线路同样如此：{names}。</translation></message>
<message><source>The same people, in cells of 100 m.</source><translation>同样的人口，以 100 米像元表示。</translation></message>
<message><source>The same points, drawn by Gi* hot and cold spot.</source><translation>同样的点，按 Gi* 热点和冷点绘制。</translation></message>
<message><source>The same seed gives the same networks.</source><translation>种子相同，得到的线网就相同。</translation></message>
<message><source>The same seed gives the same p values.</source><translation>种子相同，得到的 p 值也相同。</translation></message>
<message><source>The same seed gives the same town.</source><translation>种子相同，生成的城镇也相同。</translation></message>
<message><source>The same with the proposed route</source><translation>采用拟议线路后的人均可达设施数</translation></message>
<message><source>The scenario, as a table of edits…</source><translation>情景方案（修改表）…</translation></message>
<message><source>The search stops after this many routes.</source><translation>找到这么多条线路后即停止搜索。</translation></message>
<message><source>The service cannot run for {days} days. Try 365.</source><translation>运营天数不能为 {days} 天。可试用 365。</translation></message>
<message><source>The shape is not used, as it misses {count} of the line's {total} stops. Today's length is that of the shortest drive past its stops, and may be wrong.</source><translation>线形偏离了该线路 {total} 个站点中的 {count} 个，因此未使用。现状长度按经过各站点的最短路径计算，可能有误。</translation></message>
<message><source>The share of the existing line's people who may lose their stop. Empty: no limit.</source><translation>现状线路覆盖人口中允许失去站点覆盖的比例。留空：不限。</translation></message>
<message><source>The shortest leg from one stop to the next; driven metres when there are roads.</source><translation>相邻两站的最小距离；有道路时按行驶距离（米）计。</translation></message>
<message><source>The shortest pieces of road ({count}) are not drawn.</source><translation>最短的 {count} 个路段未绘出。</translation></message>
<message><source>The shortlist</source><translation>入选方案</translation></message>
<message><source>The shortlist against today’s line</source><translation>入选方案与现状线路对比</translation></message>
<message><source>The slope of the line is Moran’s I.</source><translation>直线的斜率即莫兰指数。</translation></message>
<message><source>The stop "{name}"</source><translation>站点“{name}”</translation></message>
<message><source>The stop "{name}" is {metres:.0f} m from where a bus can drive. Options stop on the road instead, and are scored from there.</source><translation>站点“{name}”距公交车可行驶之处 {metres:.0f} 米。各方案改在道路上停靠，并按该位置评价。</translation></message>
<message><source>The stop for {name} is on the road, {moved:.0f} m from the point given.</source><translation>{name}的站点设在道路上，距所给的点 {moved:.0f} 米。</translation></message>
<message><source>The stops and streets that the chosen option keeps, drops, takes over and builds.</source><translation>选定方案保留、取消、增停和新建的站点及相关街道。</translation></message>
<message><source>The stops are too dense for these rules: the search stops at its limit of {states:,} states or {moves:,} moves. Lower MAX_SPACING, raise MIN_SPACING, or use fewer candidate stops by raising INTERVAL.</source><translation>对这些规则而言站点过密：搜索已达到 {states:,} 个状态或 {moves:,} 次状态转移的上限。请调小 MAX_SPACING、调大 MIN_SPACING，或调大 INTERVAL 以减少候选站点。</translation></message>
<message><source>The stops are too dense to keep every route in the search. By a bound that is seldom reached, the front falls short by at most {miss:.1f}%. To keep every route, lower MAX_SPACING or raise INTERVAL.</source><translation>站点过密，搜索时无法保留所有线路。所得前沿与真实前沿的差距至多为 {miss:.1f}%，且很少达到这一上界。如需保留所有线路，请调小 MAX_SPACING 或调大 INTERVAL。</translation></message>
<message><source>The stops make more than {most:,} links, which is the limit. Lower MAX_SPACING, or use fewer candidate stops by raising INTERVAL.</source><translation>站点之间的连接超过上限 {most:,} 条。请调小 MAX_SPACING，或调大 INTERVAL 以减少候选站点。</translation></message>
<message><source>The stops of every route, in order.</source><translation>每条线路的站点，按顺序排列。</translation></message>
<message><source>The stops of one line in one direction, in the order of their seq field, else of their features, as Import a GTFS line gives them. Its ends are the terminals.</source><translation>一条线路单个方向的站点，按 seq 字段排序，没有该字段则按要素顺序，可由“导入 GTFS 线路”得到。其两端即首末站。</translation></message>
<message><source>The stops of the other lines. Leave out those that only this line serves.</source><translation>其他线路的站点。请勿包含仅本线路停靠的站点。</translation></message>
<message><source>The stops, numbered by seq.</source><translation>各站点，按 seq 编号。</translation></message>
<message><source>The stops, with pop and poi.</source><translation>各站点，含 pop 和 poi。</translation></message>
<message><source>The terminals given replace the EXISTING line's, but gains are still against it.</source><translation>所给的首末站替代了 EXISTING 线路的首末站，但提升幅度仍以该线路为基准。</translation></message>
<message><source>The time at each stop between the terminals.</source><translation>在每个中途站停靠的时间。</translation></message>
<message><source>The time from one bus to the next.</source><translation>前后两班车的时间间隔。</translation></message>
<message><source>The timetable's {minutes:.0f} minutes for {km:.1f} km and {stops} stops give no likely speed, so the minutes and the cost are doubtful. Set SPEED, or lower DWELL.</source><translation>时刻表中 {km:.1f} 公里、{stops} 个站点用时 {minutes:.0f} 分钟，推算不出合理的车速，因此用时和成本存疑。请设置 SPEED，或调小 DWELL。</translation></message>
<message><source>The town cannot be {size:g} km wide. Give a SIZE from {least} to {most}.</source><translation>城镇宽度不能为 {size:g} 公里。SIZE 须在 {least} 至 {most} 之间。</translation></message>
<message><source>The trade-offs</source><translation>方案权衡</translation></message>
<message><source>The value to analyse. Empty: pop.</source><translation>要分析的值。留空：pop。</translation></message>
<message><source>The values of {field} are clustered: high lie near high, and low near low</source><translation>{field} 的值呈聚集分布：高值邻近高值，低值邻近低值</translation></message>
<message><source>The values of {field} are dispersed: high lie next to low</source><translation>{field} 的值呈离散分布：高值与低值相邻</translation></message>
<message><source>The values of {field} show no clear pattern: chance could arrange them so</source><translation>{field} 的值没有明显格局：随机分布也可能如此</translation></message>
<message><source>The way back of each option of the shortlist, with its turn at each end.</source><translation>各入选方案的回程，含两端的掉头路径。</translation></message>
<message><source>The way that the existing line is driven, such as the Lines of Import a GTFS line. Empty: it takes the shortest drive past its stops, which can misjudge its length.</source><translation>现状线路的实际行驶路径，如“导入 GTFS 线路”得到的“线路走向”。留空：取经过各站点的最短路径，长度可能不准。</translation></message>
<message><source>The whole feed, as a zip file.</source><translation>完整的 GTFS 数据，为 zip 文件。</translation></message>
<message><source>The whole line, stored for later steps</source><translation>供后续步骤使用的完整线路</translation></message>
<message><source>There are no places near the feed's stops. Check POIS and its weights.</source><translation>GTFS 数据的站点附近没有设施。请检查 POIS 及其权重。</translation></message>
<message><source>There are no places to reach. Give POIS.</source><translation>没有可到达的设施。请提供 POIS。</translation></message>
<message><source>There are too many points to draw, so an even sample is shown.</source><translation>点数过多，图中只显示均匀抽取的样本。</translation></message>
<message><source>There are too many routes to prove a front at TOLERANCE {tolerance:g}: the search stops at its limit of {labels:,} labels or {states:,} states. Set TOLERANCE to {least:g} or more.</source><translation>线路过多，无法在 TOLERANCE 为 {tolerance:g} 时确证前沿：搜索已达到 {labels:,} 个标号或 {states:,} 个状态的上限。请将 TOLERANCE 设为 {least:g} 或以上。</translation></message>
<message><source>There is no category of place called {unknown}. Choose from {known}.</source><translation>没有名为 {unknown} 的设施类别。可选类别：{known}。</translation></message>
<message><source>There is no edit in EDITS and no route in ROUTES, so nothing changes.</source><translation>EDITS 中没有修改，ROUTES 中也没有线路，因此没有任何改变。</translation></message>
<message><source>There is no feasible route from "{origin}" to "{destination}" with stops {least:g} to {most:g} m apart.</source><translation>从“{origin}”到“{destination}”没有站距为 {least:g} 至 {most:g} 米的可行线路。</translation></message>
<message><source>There is no feasible route within MAX_LENGTH ({most:g} m): the shortest is {shortest:.0f} m. Raise MAX_LENGTH, which is in metres, or leave it empty.</source><translation>在 MAX_LENGTH（{most:g} 米）之内没有可行线路：最短的为 {shortest:.0f} 米。请调大 MAX_LENGTH（单位为米），或将其留空。</translation></message>
<message><source>There is no option {number}, so the report does not lead with it.</source><translation>没有方案 {number}，因此报告不以其为主。</translation></message>
<message><source>There is no option {number}. Set PATH_INDEX to one of these: {numbers}.</source><translation>没有方案 {number}。请将 PATH_INDEX 设为以下之一：{numbers}。</translation></message>
<message><source>There is nobody to serve. Give POPULATION or POPULATION_RASTER, and POIS.</source><translation>没有服务对象。请提供 POPULATION 或 POPULATION_RASTER，以及 POIS。</translation></message>
<message><source>There is not enough memory. Use a smaller area, or raise INTERVAL.</source><translation>内存不足。请缩小范围，或调大 INTERVAL。</translation></message>
<message><source>These are not used, as the line comes from {source}: {names}.</source><translation>线路来自 {source}，因此以下参数未使用：{names}。</translation></message>
<message><source>These could not be saved beside the project, and will be lost with it: {names}. End any editing, or save the project in another folder.</source><translation>以下内容未能随工程保存，将会丢失：{names}。请结束编辑，或将工程保存到其他文件夹。</translation></message>
<message><source>These figures measure coverage, the people and places within walking distance of a stop. Coverage is not a ridership forecast.</source><translation>这些指标衡量的是覆盖量，即站点服务范围内的人口和设施。覆盖量不是客流预测。</translation></message>
<message><source>These ids are repeated in "{layer}": {ids}. Give each stop its own id, or choose another ID_FIELD.</source><translation>“{layer}”中以下编号重复：{ids}。请为每个站点指定唯一编号，或另选 ID_FIELD。</translation></message>
<message><source>These options came from "{algorithm}", which this RouteFront does not have.</source><translation>这些方案由“{algorithm}”生成，而此版本的 RouteFront 没有该算法。</translation></message>
<message><source>These people live within {radius} of a stop, in a straight line. A stop is frequent if its lines together leave every {minutes:g} minutes or better, on average, in each peak and between them.</source><translation>这些居民与站点的直线距离在 {radius} 以内。若一个站点在早晚高峰及其间的各线路合计平均每 {minutes:g} 分钟或更密发车，即为高频站点。</translation></message>
<message><source>These places of MUST_SERVE have no stop within RADIUS, nor a site for one: {names}. Raise RADIUS, or move or remove them.</source><translation>MUST_SERVE 中的这些地点在 RADIUS 以内既没有站点，也没有可建站的位置：{names}。请调高 RADIUS，或移动、删除这些点。</translation></message>
<message><source>They are left out.</source><translation>它们已被略去。</translation></message>
<message><source>They are sums over a route’s stops, so anyone near two stops is counted twice: read them as scores, not as head counts.</source><translation>这些数值是线路各站点之和，同时靠近两个站点的人会被计两次：请将其视为得分，而非实际人数。</translation></message>
<message><source>They are {metres:.0f} m apart. Lower MIN_SPACING, or move a terminal.</source><translation>两者相距 {metres:.0f} 米。请调小 MIN_SPACING，或移动首末站。</translation></message>
<message><source>This QGIS cannot read {format} files. Save {file} as CSV.</source><translation>此 QGIS 无法读取 {format} 文件。请将 {file} 另存为 CSV。</translation></message>
<message><source>This answer rests on almost nothing.</source><translation>此结论几乎没有依据。</translation></message>
<message><source>This answer rests on almost nothing: {count} of the {total} ranked lines have hardly any people or places within walking distance. Check that both layers cover the area.</source><translation>此结论几乎没有依据：参与排名的 {total} 条线路中，有 {count} 条的服务半径内几乎没有人口或设施。请检查两个图层是否都覆盖该区域。</translation></message>
<message><source>This format holds {size} characters in a cell, so the field {field} carries on in {next} and so on. RouteFront joins them again; a GeoPackage keeps it whole.</source><translation>此格式的每个单元格只能容纳 {size} 个字符，因此字段 {field} 的内容续写在 {next} 等字段中。RouteFront 读取时会重新拼接；GeoPackage 则可完整保存。</translation></message>
<message><source>This is access by the timetable. It is not a forecast of riders.</source><translation>这是按时刻表计算的可达性，不是客流预测。</translation></message>
<message><source>This project has no network yet. Open or design one first.</source><translation>此工程中还没有线网。请先打开或设计一个。</translation></message>
<message><source>This project has no options yet. Improve or plan a line first.</source><translation>此工程中还没有方案。请先改进或规划一条线路。</translation></message>
<message><source>Those who wait longer do so by {minutes:.1f} minutes on average.</source><translation>候车变久的乘客平均多等 {minutes:.1f} 分钟。</translation></message>
<message><source>Through the day</source><translation>全天各时段</translation></message>
<message><source>Time</source><translation>时间</translation></message>
<message><source>Time zone</source><translation>时区</translation></message>
<message><source>Times are at {speed:.1f} km/h between stops, with {dwell:g} s at each.</source><translation>运行时间按站间车速 {speed:.1f} 公里/小时、每站停靠 {dwell:g} 秒计算。</translation></message>
<message><source>Times are the timetable’s, as the median of the day’s trips. A new leg is driven at the pace of those around it, and a stop takes {dwell:g} s when somebody wants it.</source><translation>用时取自时刻表，为当天各班次的中位数。新区间按前后区间的速度行驶；有人上下车时，每站停靠 {dwell:g} 秒。</translation></message>
<message><source>Times in stop_times.txt that were taken as blank: {count} (row {rows}). Write them as 08:30:00.</source><translation>stop_times.txt 中有 {count} 个时刻按空值处理（第 {rows} 行）。请写成 08:30:00 的形式。</translation></message>
<message><source>Timetables with a leg at an impossible speed: {count} (as in trip {ids}). Check their times in stop_times.txt, and where stops.txt puts their stops.</source><translation>有区间速度不可能达到的时刻表：{count} 份（如班次 {ids}）。请检查 stop_times.txt 中的时刻，以及 stops.txt 中的站点位置。</translation></message>
<message><source>To the first stop, between two stops, from the last, or all the way.</source><translation>适用于步行至首个站点、站间换乘、下车后步行，或全程步行。</translation></message>
<message><source>Today</source><translation>现状</translation></message>
<message><source>Today the average resident can reach {places} places in {minutes:g} minutes.</source><translation>目前，居民在 {minutes:g} 分钟内平均可到达 {places} 处设施。</translation></message>
<message><source>Today's figure is by the feed's own timetable. The option keeps its times wherever it keeps its way, and a new leg is driven at the pace of the legs around it.</source><translation>现状数值按数据本身的时刻表计算。方案在走向不变之处沿用原时刻，新区间按前后区间的速度行驶。</translation></message>
<message><source>Today's line</source><translation>现状线路</translation></message>
<message><source>Today's line does what the map forbids, so options may do so too: {breaches}. Check these on the street.</source><translation>现状线路有违反地图通行规则之处，因此各方案也可如此行驶：{breaches}。请实地核实。</translation></message>
<message><source>Today's line is {driven:.2f} km by these roads, but its shape is {shape:.2f} km. Gains in length are in doubt by that much: check the line on a map.</source><translation>现状线路沿这些道路为 {driven:.2f} 公里，而其线形为 {shape:.2f} 公里。长度的改善幅度可能有同等误差：请在地图上核对该线路。</translation></message>
<message><source>Today's line serves none of the people or places given. Check them.</source><translation>现状线路未覆盖所给的任何人口或设施。请检查这些数据。</translation></message>
<message><source>Today's lines and the chosen network's, drawn by how often they run.</source><translation>现状线路和选定线网的线路，按发车频率绘制。</translation></message>
<message><source>Today's lines, drawn by how often they run.</source><translation>现状线路，按发车频率绘制。</translation></message>
<message><source>Today's people who lose their stop (%)</source><translation>现状覆盖人口中失去站点覆盖的比例（%）</translation></message>
<message><source>Today's return is not known, so one was planned from the way out. Round trips are compared with that.</source><translation>现状回程未知，因此根据去程规划了一条回程。往返指标均与之比较。</translation></message>
<message><source>Today's stops that are beyond the data on roads, people or places: {count} ({names}). What they serve is not known, so the advice keeps them.</source><translation>位于道路、人口或设施数据范围之外的现状站点：{count} 个（{names}）。其服务情况未知，因此建议方案予以保留。</translation></message>
<message><source>Today's whole feed with the advice, or the chosen option, in place of the line.</source><translation>完整的现状 GTFS 数据，其中该线路已换成推荐方案或所选方案。</translation></message>
<message><source>Today's whole feed with this route in place of the line.</source><translation>完整的现状 GTFS 数据，其中该线路已换成这条线路。</translation></message>
<message><source>Today's whole feed, with the chosen network's changes made.</source><translation>完整的现状 GTFS 数据，已作出选定线网的各项调整。</translation></message>
<message><source>Today, {minutes:g} min</source><translation>现状，{minutes:g} 分钟</translation></message>
<message><source>Today’s line</source><translation>现状线路</translation></message>
<message><source>Today’s riders</source><translation>现状乘客</translation></message>
<message><source>Tolerance (%)</source><translation>容差（%）</translation></message>
<message><source>Too few points: {count}, where {neighbours} neighbours need at least {needed}. Use more points or fewer neighbours.</source><translation>点太少：只有 {count} 个，而 {neighbours} 个邻居至少需要 {needed} 个点。请增加点数或减少邻居数。</translation></message>
<message><source>Transport interchanges</source><translation>交通枢纽</translation></message>
<message><source>Travel times</source><translation>出行时间</translation></message>
<message><source>Trip</source><translation>班次</translation></message>
<message><source>Trips</source><translation>班次</translation></message>
<message><source>Trips in the window</source><translation>时段内班次</translation></message>
<message><source>Trips left out for having fewer than two usable times in stop_times.txt: {count} ({ids}).</source><translation>因 stop_times.txt 中可用时刻少于两个而略去的班次：{count} 个（{ids}）。</translation></message>
<message><source>Trips of line {name} that go another way, and still call at a stop that the change drops: {count} of {total}.</source><translation>线路 {name} 的 {total} 个班次中，有 {count} 个走向不同，仍停靠此次取消的站点。</translation></message>
<message><source>Trips of line {name} that ran only where it no longer goes, and are removed: {count} of {total}.</source><translation>线路 {name} 的 {total} 个班次中，有 {count} 个只在线路不再经过之处运行，已被删除。</translation></message>
<message><source>Trips proposed</source><translation>拟议班次</translation></message>
<message><source>Trips skipped for having fewer than two usable stops in stop_times.txt, or no route in routes.txt: {count} ({ids}).</source><translation>有 {count} 个班次因在 stop_times.txt 中可用站点不足两个，或在 routes.txt 中没有对应线路被跳过（{ids}）。</translation></message>
<message><source>Trips that give one time to stops far apart, and were timed by distance there: {count} ({ids}).</source><translation>为相距很远的站点给出同一时刻、已在该处按距离推算时刻的班次：{count} 个（{ids}）。</translation></message>
<message><source>Trips today</source><translation>现状班次</translation></message>
<message><source>Trips used only from their first time in stop_times.txt to their last: {count} ({ids}). Give each a time at both ends.</source><translation>有 {count} 个班次只使用了 stop_times.txt 中首个时刻至最后一个时刻之间的部分（{ids}）。请为每个班次的首末站都填写时刻。</translation></message>
<message><source>Trips whose blank times were filled in by distance: {count} ({ids}).</source><translation>有 {count} 个班次的空缺时刻已按距离插补（{ids}）。</translation></message>
<message><source>Trips whose times in stop_times.txt go backwards, and were held at the time before: {count} ({ids}).</source><translation>有 {count} 个班次在 stop_times.txt 中的时刻出现倒退，已改用前一时刻（{ids}）。</translation></message>
<message><source>Try RouteFront on a sample town</source><translation>在示例城镇中试用 RouteFront</translation></message>
<message><source>Turn restrictions of {file} that are broken and are ignored: {count}. Of those, {causes}. Look up these relations on openstreetmap.org if they are near your line.</source><translation>{file} 中有 {count} 条转向限制有误，已忽略。其中，{causes}。如果它们靠近您的线路，请在 openstreetmap.org 上查看这些关系。</translation></message>
<message><source>Turn restrictions that follow no roads that a bus may use, and are ignored: {count} (at {places}). Draw each along the roads, through its junction; one with an osm_id must be exactly on them.</source><translation>有 {count} 条转向限制不在公交车可通行的道路上，已忽略（位于 {places}）。请沿道路绘制并穿过所在交叉口；带 osm_id 的须与道路完全重合。</translation></message>
<message><source>Turns</source><translation>转弯次数</translation></message>
<message><source>Turns of over 45°</source><translation>大于 45° 的转弯次数</translation></message>
<message><source>Two networks compared</source><translation>两个线网的比较</translation></message>
<message><source>Type the minutes between buses, from 1 to {most}, or 0 for no buses.</source><translation>请输入发车间隔（1 至 {most} 分钟），输入 0 表示停运。</translation></message>
<message><source>Under {high} places</source><translation>不足 {high} 处设施</translation></message>
<message><source>Undo</source><translation>撤销</translation></message>
<message><source>Unnamed stop</source><translation>无名站点</translation></message>
<message><source>Unnamed streets</source><translation>无名街道</translation></message>
<message><source>Use at least one neighbour and at least one permutation.</source><translation>邻居数和置换次数都至少为 1。</translation></message>
<message><source>Use roads that cover the whole line.</source><translation>请使用覆盖全线的道路数据。</translation></message>
<message><source>Values: yes, 1 or FT along the line; -1 or TF against it; no, B or empty for both ways. Empty: a field with a usual name, such as oneway, ONE_WAY or DIR_TRAVEL.</source><translation>取值：yes、1 或 FT 为顺线方向；-1 或 TF 为逆线方向；no、B 或空值为双向。留空：名称常见的字段，如 oneway、ONE_WAY 或 DIR_TRAVEL。</translation></message>
<message><source>Vehicles</source><translation>配车数</translation></message>
<message><source>Vehicles (% of today's)</source><translation>车辆数（占现状的 %）</translation></message>
<message><source>Vehicles are the fewest that can run the day's trips, with a layover and empty running between terminals. An agency needs more, for spares and for drivers' duties.</source><translation>车辆数是完成当天班次所需的最少车辆，已计入停站休息和终点站之间的空驶。考虑备车和司机排班，运营单位实际需要更多。</translation></message>
<message><source>Vehicles as proposed</source><translation>拟议线网的车辆数</translation></message>
<message><source>Vehicles needed</source><translation>所需配车数</translation></message>
<message><source>Vehicles today</source><translation>现状线网的车辆数</translation></message>
<message><source>Via points</source><translation>途经点</translation></message>
<message><source>Via points that stand on a terminal or on each other, and add nothing: {count}.</source><translation>有 {count} 个途经点与首末站或其他途经点重合，不起作用。</translation></message>
<message><source>WALK is on, but "{layer}" has no streets or paths here. Turn it off.</source><translation>已开启 WALK，但“{layer}”在此处没有街道或步道。请将其关闭。</translation></message>
<message><source>WALK needs streets to walk on. Give ROADS, or turn WALK off.</source><translation>WALK 需要可步行的街道。请提供 ROADS，或关闭 WALK。</translation></message>
<message><source>WEIGHT_POP, WEIGHT_POI and WEIGHT_DIST are all 0. Raise one of them.</source><translation>WEIGHT_POP、WEIGHT_POI 和 WEIGHT_DIST 均为 0。请调大其中之一。</translation></message>
<message><source>Wait less</source><translation>候车变短</translation></message>
<message><source>Wait longer</source><translation>候车变久</translation></message>
<message><source>Walk less</source><translation>步行减少</translation></message>
<message><source>Walk more</source><translation>步行增加</translation></message>
<message><source>Walking distance (m)</source><translation>站点服务半径（米）</translation></message>
<message><source>Walking speed (km/h)</source><translation>步行速度（公里/小时）</translation></message>
<message><source>Warnings about this line</source><translation>该线路的警告</translation></message>
<message><source>Warnings on single lines</source><translation>各线路的警告</translation></message>
<message><source>Way</source><translation>方向</translation></message>
<message><source>Way out</source><translation>去程</translation></message>
<message><source>Ways that {file} has twice, with different tags and no version to tell the newer by: {count:,} ({ids}). The first of each is used.</source><translation>{file} 中出现两次、标签不同且没有版本号可判断新旧的路径：{count:,} 条（{ids}）。各取第一条。</translation></message>
<message><source>We advise keeping every line that was reviewed.</source><translation>建议保留所有已评估的线路。</translation></message>
<message><source>We advise {option}: it reaches {reach}, and {time}.</source><translation>建议采用{option}：覆盖{reach}，{time}。</translation></message>
<message><source>Weekdays such as {dates} run another, and stay as they were. To change them too, edit the result again with DATE set to each.</source><translation>{dates} 等工作日执行另一份时刻表，保持原样。若也要修改，请将 DATE 分别设为这些日期，对结果再作编辑。</translation></message>
<message><source>Weight field of places</source><translation>设施权重字段</translation></message>
<message><source>Weight of those already served</source><translation>已覆盖部分的权重</translation></message>
<message><source>What more change, or other money, would do</source><translation>加大调整幅度或改变经费的效果</translation></message>
<message><source>What people and places that those stops serve count for, from 0 to 1.</source><translation>这些站点已覆盖的人口和设施所计的权重，取 0 至 1。</translation></message>
<message><source>When the one window of departures opens, as 08:00. Empty: the whole day.</source><translation>唯一的出发时间窗的起点，如 08:00。留空：全天。</translation></message>
<message><source>When the window of departures opens, as 08:00. Empty: the busiest hour.</source><translation>出发时段的开始时间，格式如 08:00。留空：班次最多的一小时。</translation></message>
<message><source>Where bridges, motorways or empty land leave no route, allow as few longer legs as will do, and count them in LongLegs.</source><translation>因桥梁、高速公路或空地而没有可行线路时，允许尽量少的超长区间，其段数记入 LongLegs。</translation></message>
<message><source>Where people keep, lose and gain a stop within walking distance under the chosen option.</source><translation>采用选定方案后，居民保留、失去和新获站点覆盖的区域。</translation></message>
<message><source>Where trips.txt gives no direction_id, directions 0 and 1 were inferred from the order of the stops.</source><translation>trips.txt 未给出 direction_id 之处，已根据站点顺序推断方向 0 和 1。</translation></message>
<message><source>Which route to take, if the stops or the options are of several.</source><translation>站点或方案包含多条线路时，取其中哪一条。</translation></message>
<message><source>Who</source><translation>人群</translation></message>
<message><source>Who gains</source><translation>谁受益</translation></message>
<message><source>Who gains and who loses</source><translation>谁受益，谁受损</translation></message>
<message><source>Who loses and who gains</source><translation>谁受损，谁受益</translation></message>
<message><source>Who runs the line.</source><translation>运营该线路的单位。</translation></message>
<message><source>Why not reviewed</source><translation>未评估的原因</translation></message>
<message><source>Why the gains are in doubt</source><translation>提升幅度存疑的原因</translation></message>
<message><source>Why to keep today's line</source><translation>保留现状线路的原因</translation></message>
<message><source>Width (km)</source><translation>宽度（公里）</translation></message>
<message><source>Window of departures (min)</source><translation>出发时段（分钟）</translation></message>
<message><source>With "speed", "{name}" holds two stops, as A&gt;B, or is empty.</source><translation>使用“speed”时，“{name}”应为两个站点，如 A&gt;B，或留空。</translation></message>
<message><source>With OpenStreetMap's tags.</source><translation>含 OpenStreetMap 的标签。</translation></message>
<message><source>With category and weight. Choose weight as the places' weight field to use it.</source><translation>含 category 和 weight。如需使用权重，请将 weight 选为设施权重字段。</translation></message>
<message><source>With counted riders, the design keeps enough buses where lines are fullest.</source><translation>有实测客流时，设计会在各线路最拥挤处保留足够的车次。</translation></message>
<message><source>With existing stops nothing is built, and at most 5% of today’s people lose their stop. A modest change builds at most a quarter as many stops as there are today, and at most 10% lose theirs. A free hand shows what caution costs.</source><translation>“仅用既有站点”不新建站点，现状覆盖人口中至多 5% 失去站点覆盖。“适度调整”新建的站点至多为现状站点数的四分之一，至多 10% 的人失去站点覆盖。“自由调整”用来显示求稳的代价。</translation></message>
<message><source>With it, nobody loses their stop.</source><translation>采用该方案，无人失去站点覆盖。</translation></message>
<message><source>With it, one person loses their stop.</source><translation>采用该方案，将有 1 人失去站点覆盖。</translation></message>
<message><source>With it, {count} people lose their stop.</source><translation>采用该方案，将有 {count} 人失去站点覆盖。</translation></message>
<message><source>With name, category and weight.</source><translation>含 name、category 和 weight。</translation></message>
<message><source>With the Python inside the QGIS application, run: {command}</source><translation>请用 QGIS 应用程序自带的 Python 运行：{command}</translation></message>
<message><source>With the option it is {count} fewer. People who gain: {better}. People who lose: {worse}.</source><translation>采用该方案后减少 {count} 处。受益人口：{better}。受损人口：{worse}。</translation></message>
<message><source>With the option it is {count} more. People who gain: {better}. People who lose: {worse}.</source><translation>采用该方案后增加 {count} 处。受益人口：{better}。受损人口：{worse}。</translation></message>
<message><source>With the tags that bear on a bus or a walk.</source><translation>含与公交车通行或步行有关的标签。</translation></message>
<message><source>With these, the stops need no line and no order.</source><translation>提供后，站点无需注明线路和顺序。</translation></message>
<message><source>Within reach (min)</source><translation>可达时间阈值（分钟）</translation></message>
<message><source>Within {least:.0%}</source><translation>变化在 {least:.0%} 以内</translation></message>
<message><source>Without FEED, buses run at an even headway, so this feed may need other vehicles than the advice says. Give FEED to keep today's trips.</source><translation>未提供 FEED 时按均匀间隔发车，因此这份数据所需的车辆数可能与建议不同。要保留现状班次，请提供 FEED。</translation></message>
<message><source>Without ROADS, the legs to and from the moved stops are straight lines.</source><translation>没有 ROADS，被移动站点前后的区间按直线计算。</translation></message>
<message><source>Work and services</source><translation>办公与服务</translation></message>
<message><source>Works, as minutes</source><translation>工程（折合分钟）</translation></message>
<message><source>Worse off</source><translation>受损</translation></message>
<message><source>Writes a GTFS feed again with some changes made: those in a table of edits, or one route from an earlier step. Everything else stays as it was.
The table has a row for each edit, in order. Its fields are action (remove, headway, stops or speed), line, start, end, headway, out, back, percent, out_at and back_at.
The changes hold on every day that runs the date's timetable.</source><translation>对 GTFS 数据作若干修改后重新写出：修改表中的各项，或先前步骤给出的一条线路。其余内容保持原样。
表中每行是一项修改，按顺序执行。字段为 action（remove、headway、stops 或 speed）、line、start、end、headway、out、back、percent、out_at 和 back_at。
这些修改适用于执行该日期时刻表的每一天。</translation></message>
<message><source>Writes one route as a GTFS feed of its own, in both directions.
An advised option keeps its return, its stops' ids, its line's name, agency and time zone, and its speed, headway and hours, unless you set others. Give today's feed, and it keeps the timetable too. For the whole feed, use Edit a network.
For any other route, give the roads so that the return obeys one-way streets; it keeps each stop site that it can. Without them the return mirrors the way out.</source><translation>将一条线路单独写成双向的 GTFS 数据。
建议的方案会保留其回程、站点编号、线路名称、运营单位和时区，以及车速、发车间隔和运营时长，除非您另行设置。提供现状 GTFS 数据，还会保留时刻表。要得到完整的数据，请用“编辑线网”。
对其他线路，提供道路，回程才会遵守单行规则，并尽量沿用各个站位；否则回程按去程原路返回。</translation></message>
<message><source>Writing {file}…</source><translation>正在写入 {file}…</translation></message>
<message><source>X or longitude column</source><translation>X 或经度列</translation></message>
<message><source>Y or latitude column</source><translation>Y 或纬度列</translation></message>
<message><source>Yes</source><translation>是</translation></message>
<message><source>Zoom in</source><translation>放大</translation></message>
<message><source>Zoom out</source><translation>缩小</translation></message>
<message><source>Zoom to it</source><translation>缩放至所选</translation></message>
<message><source>a U-turn from {start} into {end}</source><translation>从 {start} 掉头进入 {end}</translation></message>
<message><source>a U-turn in the street at "{name}"</source><translation>在“{name}”处的路段上掉头</translation></message>
<message><source>a banned turn from {start} into {end}</source><translation>从 {start} 违禁转入 {end}</translation></message>
<message><source>a barrier on {start}</source><translation>穿过 {start} 上的路障</translation></message>
<message><source>a feature was refused</source><translation>有要素被拒绝写入</translation></message>
<message><source>a loop from {stop}</source><translation>从{stop}出发的环线</translation></message>
<message><source>a new stop</source><translation>一个新站点</translation></message>
<message><source>a new stop in {street}</source><translation>{street}上的一个新站点</translation></message>
<message><source>a stop keeps too few of its buses</source><translation>有站点保留的班次太少</translation></message>
<message><source>a stop's first or last bus is worse than today's</source><translation>有站点的首班或末班不如现状</translation></message>
<message><source>a street at {place}</source><translation>{place} 处的街道</translation></message>
<message><source>a workbook cannot hold so many rows</source><translation>工作簿容纳不下这么多行</translation></message>
<message><source>about as long</source><translation>长度基本不变</translation></message>
<message><source>about as many people</source><translation>人口基本持平</translation></message>
<message><source>about as many places</source><translation>设施基本持平</translation></message>
<message><source>about {count} people</source><translation>约 {count} 人</translation></message>
<message><source>access falls in a period of the day ({periods}), which no design may do</source><translation>有时段的可达性下降（{periods}），这是任何设计都不允许的</translation></message>
<message><source>against</source><translation>对比</translation></message>
<message><source>any</source><translation>不限</translation></message>
<message><source>at most {limit}</source><translation>至多 {limit}</translation></message>
<message><source>at the nearest</source><translation>最近的站点</translation></message>
<message><source>bus,transit,route,public transport,pareto</source><translation>公交,公共交通,线路,线网,帕累托,bus,transit,route,public transport,pareto</translation></message>
<message><source>cells of {what}</source><translation>{what}网格</translation></message>
<message><source>coordinates that are not degrees of latitude and longitude</source><translation>坐标不是经纬度</translation></message>
<message><source>en</source><translation>zh-Hans</translation></message>
<message><source>every {minutes:.0f}</source><translation>每 {minutes:.0f} 分钟</translation></message>
<message><source>every {minutes:.0f} min</source><translation>每 {minutes:.0f} 分钟一班</translation></message>
<message><source>every {minutes:g} minutes in {hours}</source><translation>{hours} 每 {minutes:g} 分钟一班</translation></message>
<message><source>feature {number}</source><translation>第 {number} 号要素</translation></message>
<message><source>for a bus every {minutes:.3g} min</source><translation>发车间隔 {minutes:.3g} 分钟</translation></message>
<message><source>for today’s trips</source><translation>按现状班次</translation></message>
<message><source>headways were assumed on {count}</source><translation>{count} 条的发车间隔为假定值</translation></message>
<message><source>hours of service were assumed on {count}</source><translation>{count} 条的运营时间为假定值</translation></message>
<message><source>if a bus runs every {minutes:.3g} min, which is assumed</source><translation>假定发车间隔 {minutes:.3g} 分钟</translation></message>
<message><source>is {minutes:.1f} minutes quicker</source><translation>运行时间缩短 {minutes:.1f} 分钟</translation></message>
<message><source>is {minutes:.1f} minutes slower</source><translation>运行时间增加 {minutes:.1f} 分钟</translation></message>
<message><source>it does not serve "{name}", in MUST_SERVE</source><translation>未覆盖 MUST_SERVE 中的“{name}”</translation></message>
<message><source>it does not serve {names}, in MUST_SERVE</source><translation>没有服务 MUST_SERVE 中的{names}</translation></message>
<message><source>it goes {metres:.0f} m from today's line, over MAX_SHIFT ({limit:.0f} m)</source><translation>偏离现状线路 {metres:.0f} 米，超过 MAX_SHIFT（{limit:.0f} 米）</translation></message>
<message><source>it is locked by another program</source><translation>文件已被其他程序锁定</translation></message>
<message><source>it is not an ordinary file</source><translation>它不是普通文件</translation></message>
<message><source>it is read-only</source><translation>文件为只读</translation></message>
<message><source>it is {metres:.0f} m long, over MAX_LENGTH ({limit:.0f} m)</source><translation>全长 {metres:.0f} 米，超过 MAX_LENGTH（{limit:.0f} 米）</translation></message>
<message><source>it needs {share:.1f}% of today's vehicles, over FLEET ({limit:g}%)</source><translation>需要现状车辆数的 {share:.1f}%，超过 FLEET（{limit:g}%）</translation></message>
<message><source>it runs {share:.1f}% of today's hours, over BUDGET ({limit:g}%)</source><translation>运营小时为现状的 {share:.1f}%，超过 BUDGET（{limit:g}%）</translation></message>
<message><source>it uses {streets}, in CLOSED</source><translation>经过 CLOSED 中的 {streets}</translation></message>
<message><source>its folder does not exist</source><translation>所在文件夹不存在</translation></message>
<message><source>its folder is read-only</source><translation>所在文件夹为只读</translation></message>
<message><source>keep</source><translation>保留</translation></message>
<message><source>km</source><translation>公里</translation></message>
<message><source>lines still use a street in CLOSED: {names}</source><translation>仍有线路经过 CLOSED 中的道路：{names}</translation></message>
<message><source>min</source><translation>分钟</translation></message>
<message><source>new</source><translation>新增</translation></message>
<message><source>no</source><translation>否</translation></message>
<message><source>no bus calls at such a stop</source><translation>没有公交车停靠该站点</translation></message>
<message><source>no coordinates</source><translation>没有坐标</translation></message>
<message><source>no period's access may fall</source><translation>任何时段的可达性都不得下降</translation></message>
<message><source>no shape_id</source><translation>没有 shape_id</translation></message>
<message><source>no sheet was found</source><translation>未找到工作表</translation></message>
<message><source>no such line runs on that day</source><translation>当天没有该线路运行</translation></message>
<message><source>no trips in {hours}</source><translation>{hours} 不运营</translation></message>
<message><source>nobody</source><translation>无人</translation></message>
<message><source>none</source><translation>无</translation></message>
<message><source>not beaten</source><translation>无更优方案</translation></message>
<message><source>one person</source><translation>1 人</translation></message>
<message><source>one place</source><translation>设施 1 处</translation></message>
<message><source>option-{number}.html</source><translation>方案-{number}.html</translation></message>
<message><source>p-value</source><translation>p 值</translation></message>
<message><source>pathways.txt joins {count:,} locations into one station, which is not used.</source><translation>pathways.txt 将 {count:,} 个位置连成一个车站，因此未予使用。</translation></message>
<message><source>people</source><translation>人口</translation></message>
<message><source>places</source><translation>设施</translation></message>
<message><source>points of "{layer}"</source><translation>“{layer}”的点</translation></message>
<message><source>reaches {people} and {places}, and is {length}</source><translation>覆盖{people}、{places}，{length}</translation></message>
<message><source>routes.txt has no route “{route}”. Give an id, number or name: {routes}.</source><translation>routes.txt 中没有线路“{route}”。请提供编号、线路号或名称：{routes}。</translation></message>
<message><source>routes.txt has no route “{route}”. The nearest are: {near}.</source><translation>routes.txt 中没有线路“{route}”。最接近的有：{near}。</translation></message>
<message><source>row {number}</source><translation>第 {number} 行</translation></message>
<message><source>running times were assumed on {count}</source><translation>{count} 条的运行时间为假定值</translation></message>
<message><source>same</source><translation>持平</translation></message>
<message><source>scores {people} for people and {places} for places over {length}</source><translation>全长 {length}，人口得分 {people}，设施得分 {places}</translation></message>
<message><source>seldom or never</source><translation>很少或不运营</translation></message>
<message><source>some stops were assumed on {count}</source><translation>{count} 条的部分站点为假定</translation></message>
<message><source>stops</source><translation>站点</translation></message>
<message><source>tab</source><translation>制表符</translation></message>
<message><source>takes no longer than today</source><translation>运行时间不长于现状</translation></message>
<message><source>the bus passes {metres:.0f} m from "{name}", which counts as served even so</source><translation>公交车从距“{name}”{metres:.0f} 米处经过，但该站仍计为已停靠</translation></message>
<message><source>the buses kept for stops beyond the data</source><translation>为数据范围以外的站点保留的班次</translation></message>
<message><source>the destination</source><translation>终点</translation></message>
<message><source>the end of the line</source><translation>线路终点</translation></message>
<message><source>the file came out incomplete</source><translation>写出的文件不完整</translation></message>
<message><source>the line does not call at such a stop</source><translation>该线路不停靠该站点</translation></message>
<message><source>the origin</source><translation>起点</translation></message>
<message><source>the return was assumed on {count}</source><translation>{count} 条的回程为假定</translation></message>
<message><source>the start of the line</source><translation>线路起点</translation></message>
<message><source>the stops to build come to {count}, over MAX_NEW_STOPS ({limit})</source><translation>需新建站点 {count} 个，超过 MAX_NEW_STOPS（{limit}）</translation></message>
<message><source>they name no line and no stop</source><translation>既未指明线路也未指明站点</translation></message>
<message><source>today: {inside}</source><translation>现状：{inside}</translation></message>
<message><source>trips.txt has no usable trip “{trip}”. Give a trip_id such as {examples}, or leave TRIP empty and give ROUTE.</source><translation>trips.txt 中没有可用的班次“{trip}”。请提供 trip_id（如 {examples}），或将 TRIP 留空并指定 ROUTE。</translation></message>
<message><source>unnamed</source><translation>无名道路</translation></message>
<message><source>unnamed CRS</source><translation>未命名的坐标系</translation></message>
<message><source>via point {number}</source><translation>第 {number} 个途经点</translation></message>
<message><source>within {reach:g} m of each, in a straight line</source><translation>距各点直线距离 {reach:g} 米以内的站点</translation></message>
<message><source>yes</source><translation>是</translation></message>
<message><source>z-score</source><translation>z 得分</translation></message>
<message><source>{area:.1f} km²</source><translation>{area:.1f} 平方公里</translation></message>
<message><source>{beaten} of the {count} lines reviewed can be beaten. Line {name} has the most room: its best option {gains}.</source><translation>已评估的 {count} 条线路中，{beaten} 条存在更优方案。线路 {name} 的改进空间最大：其最佳方案{gains}。</translation></message>
<message><source>{better} gain, {worse} lose; {tenth} lose a tenth</source><translation>受益 {better}，受损 {worse}；降逾一成 {tenth}</translation></message>
<message><source>{change}: {after} places (today {before})</source><translation>{change}：{after} 处设施（现状 {before}）</translation></message>
<message><source>{citing} has an unknown {column}, which is not in {file} as typed and was matched by its number: {count} ({pairs}). Write ids alike in both files.</source><translation>{citing} 中有 {count} 个 {column} 按原样在 {file} 中找不到，已按数值匹配（{pairs}）。请统一两个文件中编号的写法。</translation></message>
<message><source>{clauses}.</source><translation>{clauses}。</translation></message>
<message><source>{count:,} pairs of stops and points are within a walk of each other, and the limit is {most:,}. Lower MAX_WALK, or use fewer points or a smaller area.</source><translation>彼此在步行范围内的站点和点共 {count:,} 对，而上限为 {most:,} 对。请调小 MAX_WALK，或减少点数、缩小范围。</translation></message>
<message><source>{count:,} stops of stops.txt have the parent_station {station}, and the limit is {most}. Clear it for those that are not in that station.</source><translation>stops.txt 中有 {count:,} 个站点的 parent_station 为 {station}，上限为 {most}。请为不在该车站内的站点清空此值。</translation></message>
<message><source>{count} (today {before})</source><translation>{count}（现状 {before}）</translation></message>
<message><source>{count} ({names})</source><translation>{count} 条（{names}）</translation></message>
<message><source>{count} MB</source><translation>{count} MB</translation></message>
<message><source>{count} MB when unpacked</source><translation>解压后 {count} MB</translation></message>
<message><source>{count} a day</source><translation>每天 {count} 班</translation></message>
<message><source>{count} cells</source><translation>{count} 个单元格</translation></message>
<message><source>{count} columns</source><translation>{count} 列</translation></message>
<message><source>{count} minutes</source><translation>{count} 分钟</translation></message>
<message><source>{count} on a way that is not a road ({ids})</source><translation>{count} 条位于非道路的路径上（{ids}）</translation></message>
<message><source>{count} people</source><translation>人口 {count} 人</translation></message>
<message><source>{count} places</source><translation>设施 {count} 处</translation></message>
<message><source>{count} ride {time} longer</source><translation>{count} 名多乘车 {time}</translation></message>
<message><source>{count} rows</source><translation>{count} 行</translation></message>
<message><source>{count} save {time}</source><translation>{count} 名节省 {time}</translation></message>
<message><source>{count} seconds</source><translation>{count} 秒</translation></message>
<message><source>{count} stops, {least} to {most} apart, {mean} on average.</source><translation>共 {count} 站，站距 {least}至 {most}，平均 {mean}。</translation></message>
<message><source>{count} walk {time} less</source><translation>{count} 名少步行 {time}</translation></message>
<message><source>{count} walk {time} more</source><translation>{count} 名多步行 {time}</translation></message>
<message><source>{count} whose direction is ambiguous ({ids})</source><translation>{count} 条方向不明确（{ids}）</translation></message>
<message><source>{count} whose members do not connect ({ids})</source><translation>{count} 条成员互不相连（{ids}）</translation></message>
<message><source>{count} with a member missing ({ids})</source><translation>{count} 条缺少成员（{ids}）</translation></message>
<message><source>{count} with an unknown value ({ids})</source><translation>{count} 条取值未知（{ids}）</translation></message>
<message><source>{count} with too many members ({ids})</source><translation>{count} 条成员过多（{ids}）</translation></message>
<message><source>{count}, against {today} today, {headway}.</source><translation>{count} 辆（现状 {today} 辆），{headway}。</translation></message>
<message><source>{count}, {headway}.</source><translation>{count} 辆，{headway}。</translation></message>
<message><source>{error} For advice without journeys, turn JOURNEYS off.</source><translation>{error}如只需建议而不评估出行，请关闭 JOURNEYS。</translation></message>
<message><source>{fault} The calendar is not used.</source><translation>{fault}未使用运营日历。</translation></message>
<message><source>{fault} {file} is not used.</source><translation>{fault}未使用 {file}。</translation></message>
<message><source>{feed} cannot be read: {reason}. Give the zip or the folder of a GTFS feed, or download it again.</source><translation>无法读取 {feed}：{reason}。请提供 GTFS 数据的 zip 文件或文件夹，或重新下载。</translation></message>
<message><source>{feed} has no {files}. Give the zip or the folder of a GTFS feed.</source><translation>{feed} 中没有 {files}。请提供 GTFS 数据的 zip 文件或文件夹。</translation></message>
<message><source>{feed} has no {files}. It holds {zips}: if that is the feed, give it alone.</source><translation>{feed} 中没有 {files}，但含有 {zips}：如果那才是 GTFS 数据，请单独提供。</translation></message>
<message><source>{feed} holds several feeds: {folders}. Give the folder of one.</source><translation>{feed} 含有多份 GTFS 数据：{folders}。请提供其中一份的文件夹。</translation></message>
<message><source>{feed} holds several feeds: {zips}. Take one out, and give it alone.</source><translation>{feed} 含有多份 GTFS 数据：{zips}。请取出一份单独提供。</translation></message>
<message><source>{feed} is packed in an unusual way. Unzip it, and give the folder.</source><translation>{feed} 的压缩方式不常见。请解压后提供文件夹。</translation></message>
<message><source>{feed} unpacks to {size:.1f} GB, and the limit is {limit:g} GB. Give a feed that is cut down to one city or agency.</source><translation>{feed} 解压后为 {size:.1f} GB，而上限为 {limit:g} GB。请提供只含一个城市或一家运营单位的数据。</translation></message>
<message><source>{field} in {layer}</source><translation>{layer} 中的 {field}</translation></message>
<message><source>{field}, in standard deviations from the mean</source><translation>{field}（偏离均值的标准差数）</translation></message>
<message><source>{file} cannot be read ({reason}). Check the path, and close the file in other programs.</source><translation>无法读取 {file}（{reason}）。请检查路径，并在其他程序中关闭该文件。</translation></message>
<message><source>{file} cannot be read as a workbook ({reason}). It may be damaged or have a password. Open it in a spreadsheet and save the sheet as CSV.</source><translation>无法将 {file} 作为工作簿读取（{reason}）。文件可能已损坏或设有密码。请用电子表格软件打开，将工作表另存为 CSV。</translation></message>
<message><source>{file} cannot be written: {reason}. Choose another place for it.</source><translation>无法写入 {file}：{reason}。请另选位置。</translation></message>
<message><source>{file} could not be read: {reason}. Check that it is there, and that the disk has room for temporary files.</source><translation>无法读取 {file}：{reason}。请检查文件是否存在，以及磁盘是否有空间存放临时文件。</translation></message>
<message><source>{file} does not fit in memory. Give an extent around the city.</source><translation>内存容纳不下 {file}。请指定城市周边的范围。</translation></message>
<message><source>{file} does not say its encoding, and was read as {encoding}. If names look wrong, save it as UTF-8.</source><translation>{file} 未注明编码，已按 {encoding} 读取。如果名称出现乱码，请另存为 UTF-8。</translation></message>
<message><source>{file} has no column {columns}. Its first row must name the columns, with commas between them.</source><translation>{file} 缺少 {columns} 列。其首行必须是以英文逗号分隔的列名。</translation></message>
<message><source>{file} has no header: row {row} already holds numbers. Add a row of field names above it, such as ID, X, Y, pop, poi.</source><translation>{file} 没有表头：第 {row} 行已是数字。请在其上方添加一行字段名，如 ID, X, Y, pop, poi。</translation></message>
<message><source>{file} has no relation of a bus route. Use an extract that was not filtered to its roads, or a table of stops.</source><translation>{file} 中没有公交线路关系。请使用未经筛选（不只含道路）的数据文件，或使用站点表。</translation></message>
<message><source>{file} has no rows below its header (row {row}). Add the data.</source><translation>{file} 的表头（第 {row} 行）下方没有数据行。请添加数据。</translation></message>
<message><source>{file} has no rows with a {column}. Download the feed again.</source><translation>{file} 中没有任何一行含 {column}。请重新下载 GTFS 数据。</translation></message>
<message><source>{file} has no sheet “{sheet}”. Choose one of its sheets: {sheets}.</source><translation>{file} 没有工作表“{sheet}”。请从以下工作表中选择：{sheets}。</translation></message>
<message><source>{file} has very few places here for its size: only {count}. If it was filtered to its roads, use a whole extract; otherwise use another layer of places.</source><translation>相对于文件大小，{file} 在此处的设施很少，只有 {count} 处。如果该文件已过滤为仅含道路，请使用完整的数据包；否则请改用其他设施图层。</translation></message>
<message><source>{file} is UTF-8 but for a few characters, the first in line {line}. They were read as Windows-1252: check them.</source><translation>{file} 除个别字符外均为 UTF-8，首个例外在第 {line} 行。这些字符已按 Windows-1252 读取，请检查。</translation></message>
<message><source>{file} is a web page or XML, not a table. Open it in a spreadsheet and save it as xlsx or CSV.</source><translation>{file} 是网页或 XML，不是表格。请用电子表格软件打开，另存为 xlsx 或 CSV。</translation></message>
<message><source>{file} is cut off, damaged, or not an OpenStreetMap extract. Download it again, as .osm.pbf or .osm, and check that the download finishes.</source><translation>{file} 不完整、已损坏，或不是 OpenStreetMap 数据包。请重新下载 .osm.pbf 或 .osm 文件，并确认下载完成。</translation></message>
<message><source>{file} is empty. Choose a file with a table in it.</source><translation>{file} 是空文件。请选择含有表格的文件。</translation></message>
<message><source>{file} is neither text nor a workbook. Save it as CSV or xlsx.</source><translation>{file} 既不是文本也不是工作簿。请另存为 CSV 或 xlsx。</translation></message>
<message><source>{file} is not valid CSV: a quote in row {row} is not closed. Close or remove it.</source><translation>{file} 不是有效的 CSV：第 {row} 行的引号未闭合。请补全或删除。</translation></message>
<message><source>{file} is not valid {encoding} text. Save it again as UTF-8.</source><translation>{file} 不是有效的 {encoding} 文本。请以 UTF-8 重新保存。</translation></message>
<message><source>{file} is one of this network's inputs. Choose another name.</source><translation>{file} 是该线网的输入数据之一。请换一个名称。</translation></message>
<message><source>{file} is over the limit of {limit}. Keep only the rows and columns that you need, or convert it to a GeoPackage and use that.</source><translation>{file} 超过上限（{limit}）。请只保留需要的行和列，或转换为 GeoPackage 后使用。</translation></message>
<message><source>{file} repeats a {column} under one id: {count} ({ids}). {outcome}</source><translation>{file} 中同一编号下的 {column} 有 {count} 处重复（{ids}）。{outcome}</translation></message>
<message><source>{file} repeats the {column} {ids}. The first row of each is used.</source><translation>{file} 中的 {column} 有重复：{ids}。各取第一行。</translation></message>
<message><source>{file} uses a part of the PBF format that cannot be read ({features}). Download an ordinary extract of today's map, as .osm.pbf or .osm.</source><translation>{file} 使用了无法读取的 PBF 格式特性（{features}）。请下载当前地图的普通数据包（.osm.pbf 或 .osm）。</translation></message>
<message><source>{file}, row {row} has {count} values, but the header has {fields}. Name every column, and put quotes around values that contain the separator “{separator}”.</source><translation>{file} 第 {row} 行有 {count} 个值，而表头有 {fields} 个。请为每列命名，并给含分隔符“{separator}”的值加上引号。</translation></message>
<message><source>{file}, row {row}: {column} is “{value}”. Make it a whole number.</source><translation>{file} 第 {row} 行：{column} 为“{value}”。请改为整数。</translation></message>
<message><source>{file}: left out totals or notes below the table (row {rows}).</source><translation>{file}：已略去表格下方的合计或备注（第 {rows} 行）。</translation></message>
<message><source>{file}: reading the sheet “{sheet}”, not {others}.</source><translation>{file}：读取的是工作表“{sheet}”，而非 {others}。</translation></message>
<message><source>{file}: reading the sheet “{sheet}”, not {others}. For another, put |layername={other} after the file's name, or set SHEET in Import points.</source><translation>{file}：读取的是工作表“{sheet}”，而非 {others}。如需其他工作表，请在文件名后加上 |layername={other}，或在“从表格导入点”中设置 SHEET。</translation></message>
<message><source>{file}: repaired text that was encoded twice as UTF-8.</source><translation>{file}：已修复被两次编码为 UTF-8 的文本。</translation></message>
<message><source>{finding} (Moran’s I = {moran}, p = {p}).</source><translation>{finding}（莫兰指数 = {moran}，p = {p}）。</translation></message>
<message><source>{first} to {last}</source><translation>{first} 至 {last}</translation></message>
<message><source>{first}, and {second}</source><translation>{first}，并将 {second}</translation></message>
<message><source>{group} left with no line</source><translation>无线路可乘的 {group}</translation></message>
<message><source>{group} served</source><translation>覆盖的 {group}</translation></message>
<message><source>{group} served today</source><translation>现状覆盖的 {group}</translation></message>
<message><source>{group} who lose it, but have another line</source><translation>失去站点覆盖但有其他线路的 {group}</translation></message>
<message><source>{group}: another line</source><translation>{group}：有其他线路</translation></message>
<message><source>{group}: no line</source><translation>{group}：无其他线路</translation></message>
<message><source>{hours:g} hours of service a day are assumed. Set SERVICE_HOURS.</source><translation>假定每天运营 {hours:g} 小时。请设置 SERVICE_HOURS。</translation></message>
<message><source>{hours}: {spare} over</source><translation>{hours}：超出 {spare}</translation></message>
<message><source>{hours}: {spare} to spare</source><translation>{hours}：结余 {spare}</translation></message>
<message><source>{id} in row {row}</source><translation>第 {row} 行的 {id}</translation></message>
<message><source>{length} km</source><translation>{length} 公里</translation></message>
<message><source>{length} long</source><translation>全长 {length}</translation></message>
<message><source>{length} m</source><translation>{length} 米</translation></message>
<message><source>{level}, for {hours:,.0f} hours: access changes by {gain:+.1%}.</source><translation>{level}，运营 {hours:,.0f} 小时：可达性变化 {gain:+.1%}。</translation></message>
<message><source>{line}, back</source><translation>{line}，回程</translation></message>
<message><source>{line}, out</source><translation>{line}，去程</translation></message>
<message><source>{loss:.1f}% of today's people lose their stop, over MAX_LOSS ({limit:g}%)</source><translation>现状覆盖人口中有 {loss:.1f}% 失去站点覆盖，超过 MAX_LOSS（{limit:g}%）</translation></message>
<message><source>{lost} QGIS {version} differs from what RouteFront knows: {error}</source><translation>{lost}QGIS {version} 与 RouteFront 所知的有所不同：{error}</translation></message>
<message><source>{low} places or more</source><translation>{low} 处设施及以上</translation></message>
<message><source>{low} to {high} places</source><translation>{low} 至 {high} 处设施</translation></message>
<message><source>{metres:.0f} m of minor streets were opened to buses to reach the terminals and via points ({names}).</source><translation>为到达首末站和途经点，已向公交车开放 {metres:.0f} 米支路（{names}）。</translation></message>
<message><source>{minutes:.0f} min</source><translation>{minutes:.0f} 分钟</translation></message>
<message><source>{minutes:g} min: {inside}</source><translation>{minutes:g} 分钟：{inside}</translation></message>
<message><source>{minutes} min</source><translation>{minutes} 分钟</translation></message>
<message><source>{name} and {other} are both "{path}". Choose a new file for {name}.</source><translation>{name} 和 {other} 都是“{path}”。请为 {name} 另选一个文件。</translation></message>
<message><source>{name} cannot be written as "{path}". End its name in .{usual}.</source><translation>{name} 无法写为“{path}”。文件名请以 .{usual} 结尾。</translation></message>
<message><source>{name} could not be written to "{place}": {reason}. Check that the disk is not full and that the file is not open elsewhere, or choose another place.</source><translation>无法将 {name} 写入“{place}”：{reason}。请检查磁盘是否已满、文件是否在别处打开，或另选位置。</translation></message>
<message><source>{name} from {asked:g} to {enough:g}</source><translation>{name} 从 {asked:g} 调至 {enough:g}</translation></message>
<message><source>{name} is in percent. Set it between 0 and 100.</source><translation>{name} 以百分比计。请设为 0 到 100 之间。</translation></message>
<message><source>{name} is not a date. Write it as 2027-01-31.</source><translation>{name} 不是日期。请写成 2027-01-31 的形式。</translation></message>
<message><source>{name} is not a number. Give it one.</source><translation>{name} 不是数字。请填写数字。</translation></message>
<message><source>{name} is not a time. Write it as 06:00.</source><translation>{name} 不是时间。请写成 06:00 的形式。</translation></message>
<message><source>{name} is not set. Pick both terminals on the map, or give the stops of an EXISTING line.</source><translation>未设置 {name}。请在地图上选取起终点，或提供 EXISTING 线路的站点。</translation></message>
<message><source>{name} is not used, as there is no EXISTING line.</source><translation>没有 EXISTING 线路，因此未使用 {name}。</translation></message>
<message><source>{name} is {distance:.0f} m from the nearest road of "{layer}" that a bus may use; the limit is {most:.0f} m. Move it, and check its CRS and the order of its coordinates.</source><translation>{name}距“{layer}”中最近的公交车可通行道路 {distance:.0f} 米，而上限为 {most:.0f} 米。请移动该点，并检查其坐标系和坐标顺序。</translation></message>
<message><source>{name} is {value:g}, and the limit is {most:g}. Lower it.</source><translation>{name} 为 {value:g}，而上限为 {most:g}。请调小。</translation></message>
<message><source>{name} is {value:g}, in percent of today's. For a tenth more, set it to 110.</source><translation>{name} 为 {value:g}，单位是现状的百分比。若要增加一成，请设为 110。</translation></message>
<message><source>{name} is {value:g}. Set it above zero.</source><translation>{name} 为 {value:g}。请设为大于零的值。</translation></message>
<message><source>{name} looks like longitude and latitude, but "{layer}" has no CRS. Assign its CRS, or give the point in that layer's own coordinates.</source><translation>{name} 像是经纬度，但“{layer}”没有坐标系。请为该图层指定坐标系，或用该图层自身的坐标给出此点。</translation></message>
<message><source>{name} names no CRS, and lies far from "{layer}" both in {crs} and as longitude and latitude. Check it, and name its CRS, as in {x},{y} [EPSG:4326].</source><translation>{name} 未注明坐标系，且无论按 {crs} 还是按经纬度理解，都远离“{layer}”。请检查并注明坐标系，如 {x},{y} [EPSG:4326]。</translation></message>
<message><source>{name} names no CRS, so WGS 84 longitude and latitude were assumed.</source><translation>{name} 未注明坐标系，因此假定为 WGS 84 经纬度。</translation></message>
<message><source>{name}: people {pop}, places {poi}, {km:.2f} km, {stops} stops.</source><translation>{name}：人口 {pop}，设施 {poi}，{km:.2f} 公里，{stops} 站。</translation></message>
<message><source>{number}. {level}: {gain:+.1%} access, {hours:,.0f} hours</source><translation>{number}. {level}：可达性 {gain:+.1%}，{hours:,.0f} 小时</translation></message>
<message><source>{number}. {name} (new)</source><translation>{number}. {name}（新）</translation></message>
<message><source>{option} beats today’s line: it reaches {reach}, and {time}.</source><translation>{option}优于现状线路：覆盖{reach}，{time}。</translation></message>
<message><source>{option} does not beat today’s line: it reaches {reach}, and {time}.</source><translation>{option}并不优于现状线路：覆盖{reach}，{time}。</translation></message>
<message><source>{option} was chosen: it reaches {reach}, and {time}.</source><translation>已选定{option}：覆盖{reach}，{time}。</translation></message>
<message><source>{origins:,} origins by {destinations:,} destinations are more than {most:,} pairs, which is the limit. Select some of the ORIGINS at a time.</source><translation>{origins:,} 个起点与 {destinations:,} 个终点的组合超过上限 {most:,} 对。请每次只选择 ORIGINS 的一部分。</translation></message>
<message><source>{origin} to {destination}</source><translation>{origin} 至 {destination}</translation></message>
<message><source>{parameter} is "{name}", but "{layer}" has no stop with that id. Give one of its ids ({ids}), or pick the terminal on the map.</source><translation>{parameter} 为“{name}”，但“{layer}”中没有该编号的站点。请填写其中的一个编号（{ids}），或在地图上点选首末站。</translation></message>
<message><source>{people} and {places}</source><translation>{people}、{places}</translation></message>
<message><source>{people} people, {places} places</source><translation>{people} 人，{places} 处设施</translation></message>
<message><source>{period}: minutes between buses. Type another number, or 0 for no buses.</source><translation>{period}：发车间隔（分钟）。可输入其他数字，输入 0 表示停运。</translation></message>
<message><source>{place} of "{layer}" has no PathIndex. Give it that of its route.</source><translation>“{layer}”的{place}没有 PathIndex。请填写其所属线路的 PathIndex。</translation></message>
<message><source>{place} of the {count} lines that pass here. Click again for the next.</source><translation>经过此处的 {count} 条线路中的第 {place} 条。再次单击选择下一条。</translation></message>
<message><source>{place} of the {count} options that pass here. Click again for the next.</source><translation>经过此处的 {count} 个方案中的第 {place} 个。再次单击可看下一个。</translation></message>
<message><source>{place}: {message}</source><translation>{place}：{message}</translation></message>
<message><source>{proposed} against {today}</source><translation>{proposed} 与 {today} 的比较</translation></message>
<message><source>{range} km</source><translation>{range} 公里</translation></message>
<message><source>{range} people</source><translation>{range} 人</translation></message>
<message><source>{range} places</source><translation>{range} 处设施</translation></message>
<message><source>{route} beats today’s line: it {gains}.</source><translation>{route} 优于现状线路：{gains}。</translation></message>
<message><source>{route} does not beat today’s line on people, places and length at once: it {gains}.</source><translation>{route} 未能在人口、设施和长度三方面同时优于现状线路：{gains}。</translation></message>
<message><source>{route} {gains}.</source><translation>{route} {gains}。</translation></message>
<message><source>{service} (today {today})</source><translation>{service}（现状{today}）</translation></message>
<message><source>{share:.0%} of the line's stops lie outside the area that "{layer}" has data for.</source><translation>该线路有 {share:.0%} 的站点位于“{layer}”的数据范围之外。</translation></message>
<message><source>{share:.0%} of the streets near the line lie outside the area that "{layer}" has data for.</source><translation>该线路附近有 {share:.0%} 的街道位于“{layer}”的数据范围之外。</translation></message>
<message><source>{share:.1f}% of people lose the bus near them, over MAX_LOSS ({limit:g}%)</source><translation>{share:.1f}% 的居民失去附近的公交，超过 MAX_LOSS（{limit:g}%）</translation></message>
<message><source>{share:.1f}% of people, or of a group, lose over a tenth of their access, over MAX_WORSE_OFF ({limit:g}%)</source><translation>全体居民或某一人群中有 {share:.1f}% 的可达性损失超过一成，超过 MAX_WORSE_OFF（{limit:g}%）</translation></message>
<message><source>{share} fewer people</source><translation>人口减少 {share}</translation></message>
<message><source>{share} fewer places</source><translation>设施减少 {share}</translation></message>
<message><source>{share} longer</source><translation>长度增加 {share}</translation></message>
<message><source>{share} more people</source><translation>人口增加 {share}</translation></message>
<message><source>{share} more places</source><translation>设施增加 {share}</translation></message>
<message><source>{share} quicker</source><translation>快 {share}</translation></message>
<message><source>{share} shorter</source><translation>长度缩短 {share}</translation></message>
<message><source>{share} slower</source><translation>慢 {share}</translation></message>
<message><source>{share}%</source><translation>{share}%</translation></message>
<message><source>{shown} and {count} more</source><translation>{shown} 及另外 {count} 项</translation></message>
<message><source>{stop} is a station. Give one of its stops: {stops}.</source><translation>{stop} 是车站。请给出其下的一个站点：{stops}。</translation></message>
<message><source>{streets}, in CLOSED</source><translation>CLOSED 中的 {streets}</translation></message>
<message><source>{street}, which is closed to a bus, or to one of this size</source><translation>驶入禁止公交车或此尺寸车辆通行的 {street}</translation></message>
<message><source>{table} (SERVICE) has no field “headway”, “start”, “end”, “speed” or “minutes”. Its fields are: {fields}. Rename them.</source><translation>{table}（SERVICE）没有“headway”、“start”、“end”、“speed”或“minutes”字段。其字段为：{fields}。请重命名。</translation></message>
<message><source>{table} has more than one field that could be “{role}”: {fields}. Choose one, or rename the others.</source><translation>{table} 中有多个字段可能是“{role}”：{fields}。请选择一个，或重命名其余字段。</translation></message>
<message><source>{table} has no field for the line, so all its stops are taken for one. Its fields are: {fields}. Choose one with LINE_FIELD.</source><translation>{table} 没有线路字段，因此所有站点被视为同一条线路。其字段为：{fields}。请用 LINE_FIELD 选择一个。</translation></message>
<message><source>{table} has no field such as seq, so stops are in the order of its rows.</source><translation>{table} 没有 seq（站序）之类的字段，因此站点按行的顺序排列。</translation></message>
<message><source>{table} has no field “{field}”. Choose one of its fields: {fields}.</source><translation>{table} 没有字段“{field}”。请从以下字段中选择：{fields}。</translation></message>
<message><source>{table} has no pair of coordinate fields. Its fields are: {fields}. Name two of them X and Y, or lon and lat.</source><translation>{table} 没有成对的坐标字段。现有字段：{fields}。请将其中两个命名为 X 和 Y，或 lon 和 lat。</translation></message>
<message><source>{table} has no “{role}” field. Its fields are: {fields}. Choose one with {parameter}, or rename one to “{role}”.</source><translation>{table} 没有“{role}”字段。现有字段：{fields}。请用 {parameter} 选择一个，或将其中一个重命名为“{role}”。</translation></message>
<message><source>{table} has no “{role}” field. Its fields are: {fields}. Rename one to “{role}”.</source><translation>{table} 没有“{role}”字段。现有字段：{fields}。请将其中一个重命名为“{role}”。</translation></message>
<message><source>{table}, field “{field}”, {place}: the geometry is not a single point such as POINT (102.7 25.0). Open the file as a layer in QGIS and use that.</source><translation>{table}，字段“{field}”，{place}：几何图形不是形如 POINT (102.7 25.0) 的单点。请在 QGIS 中将该文件作为图层打开后使用。</translation></message>
<message><source>{table}, field “{field}”, {place}: this is not one pair of coordinates. Write it as 114.0589,22.5327.</source><translation>{table}，字段“{field}”，{place}：这不是一对坐标。请写成 114.0589,22.5327。</translation></message>
<message><source>{table}, field “{field}”, {place}: “{value}” cannot be read. Write it as {example}, or leave it empty.</source><translation>{table}，字段“{field}”，{place}：无法读取“{value}”。请写成 {example}，或留空。</translation></message>
<message><source>{table}, field “{field}”, {place}: “{value}” could have a decimal mark or a thousands separator. Save the numbers without thousands separators, and those with decimals with other than three of them.</source><translation>{table}，字段“{field}”，{place}：“{value}”中的符号可能是小数点，也可能是千位分隔符。保存数字时请去掉千位分隔符，且小数位数不要恰为三位。</translation></message>
<message><source>{table}, field “{field}”, {place}: “{value}” is not a number. Correct it or leave it empty.</source><translation>{table}，字段“{field}”，{place}：“{value}”不是数字。请更正或留空。</translation></message>
<message><source>{table}, field “{field}”, {place}: “{value}” was read as a decimal, but the field looks like thousands. If it is, save it without thousands separators.</source><translation>{table}，字段“{field}”，{place}：“{value}”已读作小数，但该字段像是带有千位分隔符。如果确是如此，请去掉千位分隔符后保存。</translation></message>
<message><source>{table}, field “{field}”, {place}: “{value}” was read as {number:g}, and so on ({count} in all). If that is wrong, save the numbers without thousands separators, and those with decimals with other than three of them.</source><translation>{table}，字段“{field}”，{place}：“{value}”已读作 {number:g}，其余类推（共 {count} 个）。如果不对，保存数字时请去掉千位分隔符，且小数位数不要恰为三位。</translation></message>
<message><source>{table}, field “{field}”: empty values count as 0 ({count} in all: {places}).</source><translation>{table}，字段“{field}”：空值按 0 计（共 {count} 个：{places}）。</translation></message>
<message><source>{table}, field “{field}”: negative values count as 0 ({count} in all: {places}).</source><translation>{table}，字段“{field}”：负值按 0 计（共 {count} 个：{places}）。</translation></message>
<message><source>{table}, field “{field}”: stops have no number ({places}). Fill them in.</source><translation>{table}，字段“{field}”：有站点没有序号（{places}）。请补全。</translation></message>
<message><source>{table}, {place}: the stop has no line. Give it one.</source><translation>{table}，{place}：该站点没有线路。请补上。</translation></message>
<message><source>{table}: line {name} has several stops numbered {number:g} ({places}). Add a field “direction”, or “pattern” for its branches.</source><translation>{table}：线路 {name} 有多个站点的序号为 {number:g}（{places}）。请添加“direction”（方向）字段；如有支线，请添加“pattern”字段。</translation></message>
<message><source>{table}: line {name} has {count} stops, and the limit is {most}. Check LINE_FIELD.</source><translation>{table}：线路 {name} 有 {count} 个站点，上限为 {most} 个。请检查 LINE_FIELD。</translation></message>
<message><source>{table}: lines that zigzag, as if their stops were out of order: {count} ({names}). Number the stops in a field “seq”.</source><translation>{table}：走向来回折返、站点顺序疑似有误的线路：{count} 条（{names}）。请在“seq”（站序）字段中为站点编号。</translation></message>
<message><source>{table}: lines whose stops have no coordinates, or not as many as names: {count} ({places}).</source><translation>{table}：站点没有坐标，或坐标数与站名数不符的线路：{count} 条（{places}）。</translation></message>
<message><source>{table}: rows with no line are of the one above ({count} in all: {places}).</source><translation>{table}：没有线路的行归入上一行的线路（共 {count} 行：{places}）。</translation></message>
<message><source>{table}: rows without coordinates are left out ({count} in all: {places}).</source><translation>{table}：没有坐标的行已略去（共 {count} 行：{places}）。</translation></message>
<message><source>{table}: stops far from all the others are left out ({count} in all: {places}).</source><translation>{table}：远离其他所有站点的站点已被略去（共 {count} 个：{places}）。</translation></message>
<message><source>{table}: stops that lie far off their line: {count} ({names}). Check their coordinates.</source><translation>{table}：远离所在线路的站点：{count} 个（{names}）。请检查其坐标。</translation></message>
<message><source>{today} and {date} are different kinds of day, such as a weekday and a Sunday.</source><translation>{today} 与 {date} 不是同类的日子，例如一个是工作日，一个是周日。</translation></message>
<message><source>{what} (people: {count:,.0f})</source><translation>{what}（{count:,.0f} 人）</translation></message>
<message><source>{what} at any known time. Give a feed with times in stop_times.txt, and days in calendar.txt or calendar_dates.txt.</source><translation>在所有已知时段，{what}。请提供 stop_times.txt 中有时刻、且 calendar.txt 或 calendar_dates.txt 中有运营日的 GTFS 数据。</translation></message>
<message><source>{what} at {period}. Set TIME to an hour with service: {hours}.</source><translation>在 {period}，{what}。请将 TIME 设为有运营的时段：{hours}。</translation></message>
<message><source>{what} on {date}. Set {parameter} to a day with service, such as {dates}.</source><translation>在 {date}，{what}。请将 {parameter} 设为有运营的日期，如 {dates}。</translation></message>
<message><source>“{encoding}” is not a known encoding. Try UTF-8, GBK or Windows-1252.</source><translation>“{encoding}”不是已知的编码。可试用 UTF-8、GBK 或 Windows-1252。</translation></message>
<message><source>“{route}” names {count} routes. Give one of these ids: {choices}.</source><translation>“{route}”对应 {count} 条线路。请给出以下编号之一：{choices}。</translation></message>
<message><source>“{route}” was taken as a route id. It is also the public number of {choices}; to use that, give its id.</source><translation>已将“{route}”视为线路编号。它也是 {choices} 的对外线路号；如需使用后者，请提供其编号。</translation></message>
<message><source>“{zone}” is not a time zone. Give a name such as {examples}.</source><translation>“{zone}”不是时区。请填写时区名称，如 {examples}。</translation></message>
<message><source>… and have another line</source><translation>其中：有其他线路</translation></message>
<message><source>… and have no other within {radius}</source><translation>……且 {radius} 内没有其他站点</translation></message>
<message><source>… and have none</source><translation>其中：无其他线路</translation></message>
<message><source>⚠ Rules broken: {count}. See Notes.</source><translation>⚠ 违反 {count} 条规则，见“备注”。</translation></message>
<message><source>⚠ The warnings above bear on these figures.</source><translation>⚠ 上方的警告与这些数字有关。</translation></message>
</context>
</TS>
