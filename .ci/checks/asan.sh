#!/usr/bin/env bash
# The engines' tests under AddressSanitizer and UndefinedBehaviorSanitizer, in build/asan/.
source "$(dirname "${BASH_SOURCE[0]}")/../check.sh"

use_ccache "$root"
use_sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all
cmake -S . -B build/asan -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None

left_out=(
  # ASan's own memory upsets the tests that limit memory or make an allocation fail.
  '*MemoryLimit*' '*Allocation*'
  # The saved queries come from GCC, and a build with clang writes one of them differently.
  SmtEngine.AsksNothingAgainThatTheFirstReleaseSaved
  # Sampling gives up after 20 seconds, which this needs more than under ASan.
  RandomSearch.FindsRivalsThatShareAViewForever
  # Together these would take about ten minutes, mostly in oracles or in code that other tests cover.
  '*PlainEnumeration*'
  '*FoolingRuns*/8' '*FoolingRuns*/9'
  Audit.EveryBuiltInFoldKeepsItsPromises
  EveryProtocol.KeepsItsPromiseOfCommitment
  FactsAtRest.HoldInEveryViewOfSmallNetworks
  GivenGraphs.AllGraphsGiveWhatBuildingRivalsGives
  LazySearch.TheRelayedPartsOfSumsIncludeAllBatches
  NetworkSearch.ReachesExactlyTheViewsThatNetworksHave
  ProtocolSampling.CatchesFaultsAtEightAgentsAndShrinksThem
  ProtocolSearch.CertifiesTheBoundsAtTheSmallestSizes
  SetsOfSteps.RefuteThePlantedFaults
)
GTEST_FILTER=-$(IFS=: && echo "${left_out[*]}") run_tests build/asan '^test_(engines|protocols)'
