"""Sizes past which a run is refused at once, rather than left to fill the memory."""

CANDIDATES = 500_000  # stops placed along the roads
LINKS = 2_000_000  # between stops, in one graph
CONFLICTS = 60_000_000  # pairs of links on the roads that may not share a route
RASTER_CELLS = 50_000_000  # read from a population raster
SAMPLE_POINTS = 20_000_000  # that one layer's areas or cells are cut into
CATCHMENT_PAIRS = 100_000_000  # of a stop and a point within its reach
RADIUS = 10_000.0  # metres, of a catchment
LABELS = 60_000_000  # route beginnings tried by one proof
STATES = 1_000_000  # of one search
STATE_BYTES = 500_000_000  # of sets of covered cells, when counting once exactly
MOVES = 8_000_000  # between the states of one search
PATHS = 1_000_000  # listed by the depth-first search
TRAVEL_TIMES = 5_000_000  # pairs of an origin and a destination, in one table
ACCESS_CELLS = 20_000  # that access is measured from, and as many that it is measured to
STATION_STOPS = 500  # under one station, between every two of which there is a change
WALKS = 20_000_000  # pairs of a stop and a stop or destination within one walk of it
DESIGN_LINES, DESIGN_STOPS = 400, 8000  # of one network that is designed
