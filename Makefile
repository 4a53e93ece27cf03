# build, gaussian and install need only Go. The other targets install the Debian
# packages that they lack, or print the command that does.

LINT_VERSION = v2.15.0
GOLANGCI_LINT ?= .tools/$(LINT_VERSION)/golangci-lint
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)
STAMP = -ldflags "-X main.version=$(VERSION)"
FUZZ_PROGRAMS ?= 20000
FUZZ_TIME ?= 2m

.PHONY: build gaussian install dist test lint bench fuzz quality samplers calibrate tails docs generate clean

build:
	go build $(STAMP) -o bin/ ./cmd/samplec

gaussian:
	go run ./cmd/samplec synth examples/gaussian.smp --vhdl

install:
	go install $(STAMP) ./cmd/samplec

dist:
	@scripts/need zip
	scripts/dist

test:
	@scripts/need ghdl yosys nextpnr-ice40 chromium graphviz:dot bsdutils:script gcc libc6-dev:gencat gcc-riscv64-unknown-elf:riscv64-unknown-elf-gcc
	go test ./...

lint: $(GOLANGCI_LINT)
	scripts/vet
	$(GOLANGCI_LINT) run ./...

.tools/$(LINT_VERSION)/golangci-lint:
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# One package at a time, so that benchmarks do not share the cores.
bench:
	@scripts/need ghdl yosys nextpnr-ice40 verilator g++
	go test -p 1 -run '^$$' -bench . -timeout 0 ./...

fuzz:
	@scripts/need ghdl
	go test ./internal/randprog -run RandomPrograms -programs $(FUZZ_PROGRAMS) -timeout 0
	scripts/fuzz $(FUZZ_TIME)

quality:
	@scripts/need dieharder
	scripts/quality

samplers:
	go test ./frontend/prelude -run LawsInHardware -draws 1000000 -timeout 0

calibrate:
	@scripts/need yosys nextpnr-ice40
	go run ./rtl/device/calibrate

tails:
	go test ./internal/race -run Tails -samples 1e9 -timeout 0 -v

docs:
	@scripts/need ghdl yosys nextpnr-ice40
	go test ./cmd/samplec -run TestDocs -update

generate:
	@scripts/need npm:npx
	grammar/generate.sh

clean:
	rm -rf bin build dist .tools
