(* "middle-third" settles: depths grow in every round, and a view that is deep enough yields the true frequencies. *)
From Histree Require Export ThirdSolutions ThirdElimination.
Open Scope nat_scope.

Theorem settles : theorem_middle_third.
Proof.
  split; [easy|]. intros G tau D0 r two rounds run start t p late P.
  set (X := Build_setting G tau D0 r two rounds run start). set (D := 3 * Nat.max D0 (2 * tau * size G ^ 2)).
  assert (deep : D <= depth (r t p)).
  { etransitivity; [apply (one_deeper_a_round X D p P)|]. apply (depth_grows X); [easy|]. simpl ThirdRuns.tau. lia. }
  epose proof (yields_true_frequencies X t p P deep _ (fun l => Qeq_refl _)) as truth.
  pose proof (solve_is_the_rule (r t p)) as rule. simpl output. destruct solve as [f|]; [|now apply rule in truth].
  exists f. split; [easy|]. destruct truth as [(w & solves & nonzero) same]. intros l.
  rewrite <- (proj2 rule w solves nonzero). now apply same.
Qed.
