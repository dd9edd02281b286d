(* Each statement of the folder statements/, with its proof. To add a page, export only its theorems from
   Statements.v, as that file explains. Then add a paragraph at the end of this one: "From Histree Require Proofs."
   without Import, and "Definition one : theorem_one := Proofs.lemma." for each theorem. *)
From Histree Require Import Statements.
From Histree Require Alike Weighting LowerBounds Norris Stabilizing Guesses GuessesOfView GuessesFinish.

Definition undirected_views : theorem_undirected_views := Alike.undirected_views.
Definition weighting : theorem_weighting := Weighting.terminating.
Definition equal_sizes : theorem_equal_sizes := Weighting.equal_sizes.
Definition termination_lower_bound : theorem_termination_lower_bound := LowerBounds.termination_lower_bound.
Definition ports_lower_bound : theorem_ports_lower_bound := LowerBounds.ports_lower_bound.
Definition stabilization_lower_bound : theorem_stabilization_lower_bound := LowerBounds.stabilization_lower_bound.
Definition norris : theorem_norris := Norris.norris.
Definition stabilizing_undirected : theorem_stabilizing_undirected := Stabilizing.stabilizing_undirected.
Definition stabilizing_directed : theorem_stabilizing_directed := Stabilizing.stabilizing_directed.
Definition guessing_never_wrong : theorem_guessing_never_wrong :=
  conj GuessesOfView.guessing_algorithm Guesses.guessing_right.
Definition guessing_finishes : theorem_guessing_finishes := GuessesFinish.guessing_finishes.

From Histree Require PairsDiameter PairsCounting.
Definition pairs_counts : theorem_pairs_counts := PairsCounting.pairs_counts.
Definition pairs_messages : theorem_pairs_messages := PairsCounting.pairs_messages.
Definition pairs_messages_simple : theorem_pairs_messages_simple := PairsCounting.pairs_messages_simple.
Definition dynamic_diameter : theorem_dynamic_diameter := PairsDiameter.dynamic_diameter.
Definition pairs_quadratic : theorem_pairs_quadratic := PairsCounting.pairs_quadratic.

From Histree Require WindowSettles WindowStates LinearTime.
Definition sliding_window_bounded : theorem_sliding_window_bounded := WindowSettles.sliding_window_bounded.
Definition sliding_window_finite_state : theorem_sliding_window_finite_state :=
  WindowStates.sliding_window_finite_state.
Definition sliding_window_settles : theorem_sliding_window_settles := WindowSettles.sliding_window_settles.
Definition sliding_window_with_leaders : theorem_sliding_window_with_leaders :=
  WindowSettles.sliding_window_with_leaders.
Definition finite_state_linear : theorem_finite_state_linear := LinearTime.finite_state_linear_settles.

From Histree Require ThirdOrder ThirdElimination ThirdSettles.
Definition middle_third_sorts : theorem_middle_third_sorts := ThirdOrder.sort_ignores_order.
Definition middle_third_output : theorem_middle_third_output := ThirdElimination.solve_is_the_rule.
Definition middle_third : theorem_middle_third := ThirdSettles.settles.

From Histree Require TokenRun TokenMultigraphs.
Definition token_counting : theorem_token_counting := TokenRun.counts.
Definition token_counting_time : theorem_token_counting_time := TokenRun.time_bound.
Definition token_counting_sizes : theorem_token_counting_sizes := TokenRun.sizes.
Definition multigraph_tokens_never_wrong : theorem_multigraph_tokens_never_wrong := TokenMultigraphs.never_wrong.
Definition multigraph_tokens_terminate : theorem_multigraph_tokens_terminate := TokenMultigraphs.terminates.
Definition multigraph_tokens_sizes : theorem_multigraph_tokens_sizes := TokenMultigraphs.sizes.

From Histree Require AuditSafety AuditEpochs AuditMessages.
Definition audit_game : theorem_audit_game := AuditSafety.audit_game.
Definition audited_never_wrong : theorem_audited_never_wrong := AuditEpochs.audited_never_wrong.
Definition audited_terminates : theorem_audited_terminates := AuditEpochs.audited_terminates.
Definition audited_messages : theorem_audited_messages := AuditMessages.audited_messages.

From Histree Require SwappingPath LateFailure.
Definition memoryless : theorem_memoryless := SwappingPath.memoryless_is_constant.
Definition no_time_bound : theorem_no_time_bound := LateFailure.no_time_bound.
