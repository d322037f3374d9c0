# QGIS is built against the system's Python, and another one first on PATH can crash it.
PYTHON := /usr/bin/python3
export PATH := /usr/bin:$(PATH)
export PYTHONPATH := tests
export QT_QPA_PLATFORM := offscreen

QGIS := qgis qgis-providers python3-qgis python3-gdal python3-numpy python3-scipy \
	python3-pandas python3-shapely python3-pyproj fonts-dejavu-core tzdata
TESTING := python3-pytest python3-hypothesis python3-xlwt osmium-tool
SOURCE := __init__.py plugin.py algorithms
CAFEIN := $(if $(ONLY),$(if $(filter journeys,$(ONLY)),build/cafein/ready),build/cafein/ready)

.PHONY: demo test lint bench lines designs package generated qgis clean

demo: qgis  ## Plan a route, advise on a line and design a network in the sample town, into build/demo
	@$(PYTHON) -m tools.demo build/demo

test:  ## Run the tests on real QGIS
	@.ci/install $(QGIS) $(TESTING)
	$(PYTHON) -m pytest -q

lint: .venv/lint  ## Style, types, security, and the rules for QGIS 4
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/flake8 --isolated --select QGS1,QGS4 $(SOURCE)
	.venv/bin/bandit -q -r $(SOURCE)
	@# mypy needs the package under its own name, whatever the checkout is called.
	@mkdir -p build/types/routefront && ln -sf $(abspath $(SOURCE)) build/types/routefront
	cd build/types && ../../.venv/bin/mypy --config-file ../../pyproject.toml -p routefront

bench: .venv/bench $(CAFEIN)  ## Time, memory and gap beside the peers; ONLY="search cancel" picks parts
	@.ci/install g++ time
	.venv/bin/python -m benchmarks $(ONLY)

# For advice, PICK="newport porto:201" picks lines, KEEP=folder keeps their layers, and REUSE=1
# recounts the layers that are there.
lines: qgis  ## Tables on the real lines; ONLY="advice reviews built best baselines tighter" picks
	@$(PYTHON) -m benchmarks.lines $(ONLY) --lines $(PICK) --feeds $(FEEDS) $(if $(KEEP),--keep "$(KEEP)") $(if $(REUSE),--reuse)

designs: qgis  ## Design the real cities' networks and check them; PICK, KEEP and REUSE as for lines
	@.ci/install time
	@$(PYTHON) -m benchmarks.designs $(PICK) $(if $(KEEP),--keep "$(KEEP)") $(if $(REUSE),--reuse)

package:  ## Write dist/routefront-VERSION.zip
	@$(PYTHON) -m tools.package dist

generated: qgis  ## Rewrite the reference, the models and the lists of text to translate
	$(PYTHON) -m tools.models
	$(PYTHON) -m tools.reference
	$(PYTHON) -m tools.translations

qgis:
	@.ci/install $(QGIS)

# Never with their dependencies where those include numpy: a wheel's own PROJ or GEOS crashes QGIS.
.venv/lint .venv/bench: .venv/%: .ci/requirements-%.txt | qgis
	@.ci/install python3-venv
	$(PYTHON) -m venv --system-site-packages .venv
	.venv/bin/pip install -q $(if $(filter bench,$*),--no-deps) -r $<
	@touch $@

# A peer with its own numpy and PROJ, so it shares nothing with QGIS.
build/cafein/ready: | .venv/bench
	$(PYTHON) -m venv build/cafein
	build/cafein/bin/pip install -q cafein==0.29.0
	@touch $@

clean:
	rm -rf build dist .venv
