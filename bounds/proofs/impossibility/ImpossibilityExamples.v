(* The premises of the two theorems can be met, and what follows for Counting and for the mean. *)
From Coq Require Import QArith RelationClasses.
From Histree Require Import Adjacency SwappingPath LateFailure.
From Histree Require WindowSettles WindowStates LinearTime.
Open Scope nat_scope.

Definition anything {X} (_ : X) := True.

(* A memoryless protocol: output one's own input plus the inputs heard. *)
Definition local_sum : protocol Z := {|
  state := option Z;
  message := Z;
  initial _ := None;
  send me _ _ := value me;
  receive me _ _ inbox := Some (fold_right Z.add (value me) inbox);
  output s := s
|}.

Example local_sum_is_memoryless : memoryless local_sum.
Proof. easy. Qed.

(* Two agents do find their sum, so the theorem needs three. *)
Example two_agents_add a b r : is_clean_run local_sum (swapping_path [a; b]) r ->
  settled_from local_sum (swapping_path [a; b]) 1 (eq (value a + value b)%Z) r.
Proof.
  intros [run _] [|t] p late small; [lia|]. cbn in small. eexists. split; [|reflexivity].
  rewrite (step_with_equal_messages _ _ _ local_sum r t p [1 - p] (value (label_in [a; b] (1 - p))) run small).
  - destruct p as [|[|]]; cbn; f_equal; lia.
  - apply one_neighbour. unfold adjacent, swapping. cbn [length]. lia.
  - now intros q [<-|[]].
Qed.

(* All premises of theorem_memoryless hold of agents that announce the known number of leaders. *)
Definition announcing (l : nat) : protocol nat := {|
  state := unit; message := unit; initial _ := tt; send _ _ _ := tt; receive _ _ _ _ := tt; output _ := Some l
|}.

Example announcing_stabilizes l : let f labels := count labels leads in
  symmetric eq f /\ memoryless (announcing l) /\ stabilizes_on l anything anything eq (announcing l) f.
Proof.
  repeat split.
  - intros labels labels' shuffled. rewrite !count_sum. induction shuffled; cbn; lia.
  - intros G r _ (_ & _ & known & _) _. exists 0. intros t p _ _. now exists l.
Qed.

Lemma promise_with l others : 3 <= length others -> count others leads = 0 ->
  promised l anything anything (repeat (Label true 0) l ++ others).
Proof.
  intros three none. repeat split; [rewrite app_length; lia| |now apply Forall_forall].
  rewrite count_sum, sum_app, <- (count_sum others), none. induction l; cbn in *; lia.
Qed.

(* No number of leaders lets memoryless agents count. *)
Example no_memoryless_counting l P : memoryless P -> ~ stabilizes_on l anything anything eq P (@length label).
Proof.
  intros forgets counts. set (labels k := repeat (Label true 0) l ++ repeat (Label false 0) k).
  enough (equal : length (labels 3) = length (labels 4)).
  { unfold labels in equal. rewrite !app_length in equal. cbn in equal. lia. }
  apply (memoryless_is_constant l anything anything _ eq P _ _ (@Permutation_length _) forgets counts);
    apply promise_with; cbn; auto.
Qed.

(* Nor can three agents find their mean, though they know n and have only the inputs 0 and 1. *)
Definition mean_of labels := (inject_Z (fold_right Z.add 0%Z (map value labels)) / rational (length labels))%Q.

Example no_memoryless_mean P : memoryless P -> ~ stabilizes_on 0 (eq 3) (fun x => x = 0 \/ x = 1)%Z Qeq P mean_of.
Proof.
  intros forgets averages. enough (mean_of (repeat (Label false 0) 3) == mean_of (repeat (Label false 1) 3)) by easy.
  eapply (memoryless_is_constant _ _ _ _ Qeq P mean_of _); [|exact forgets|exact averages|..].
  - intros labels labels' shuffled. unfold mean_of. rewrite (Permutation_length shuffled).
    now replace (fold_right Z.add 0%Z (map value labels)) with (fold_right Z.add 0%Z (map value labels'))
      by (induction shuffled; cbn; lia).
  - repeat split; cbn; auto 6.
  - repeat split; cbn; auto 6.
Qed.

(* The networks of the second proof are what its comment says. *)
Example cycle_then_path : map (fun t => map (receivers (regrouped 3 (Nat.eqb 0)) t) (seq 0 6)) [0; 1] =
  [[[3; 5]; [3; 4]; [4; 5]; [0; 1]; [1; 2]; [0; 2]]; [[1]; [0; 2]; [1; 3]; [2; 4]; [3; 5]; [4]]].
Proof. reflexivity. Qed.

(* The protocol sliding-window is finite-state and self-stabilizing, and so it has no time bound. *)
Section SlidingWindow.
  Import SlidingWindow.
  Variable how : reading.
  Notation P := (sliding_window how 0).

  Lemma any_run_is_covered G r : network_of_bits G -> is_run P G r -> exists H0, window_run how 0 G H0 r.
  Proof.
    intros [(? & ? & _) _] run. exists (sum (seq 0 (size G)) (fun p => span (r 0 p))). do 4 (split; auto).
    intros p small. apply (sum_term _ (fun p => span (r 0 p))), in_seq. lia.
  Qed.

  Lemma mean_of_everybody G : mean_input (everybody G) == answer Average (agents G).
  Proof.
    unfold mean_input, average, answer, mean, everybody, agents, rational.
    apply Qdiv_comp; induction (seq 0 (size G)) as [|p others IH]; try reflexivity; cbn [map total fold_right sum];
      rewrite ?Nat2Z.inj_add, inject_Z_plus, <- IH, ?inject_Z_mult; reflexivity.
  Qed.

  Example window_is_finite_state : finite_state P.
  Proof.
    intros G r bits [[H0 covered]%(any_run_is_covered G r bits) _] infinite. apply infinite.
    apply (WindowStates.one_run_has_finitely_many_states _ _ _ _ _ 1 covered). intros t p q ? ?.
    destruct bits as [(_ & _ & plain) _]. specialize (plain t p q). destruct (p =? q); lia.
  Qed.

  Example window_is_self_stabilizing : self_stabilizing P mean_input.
  Proof.
    intros G r bits [H0 covered]%(any_run_is_covered G r bits) never.
    apply (proj2 (WindowSettles.sliding_window_settles _ _ _ _ _ covered)). intros [T settled].
    apply never. exists T. intros t p late small. destruct (settled t p late small) as (c & ? & _ & right & _).
    exists c. split; [easy|]. exact (Qeq_trans _ _ _ right (mean_of_everybody G)).
  Qed.

  Example window_has_no_time_bound : ~ has_time_bound P mean_input.
  Proof. exact (no_time_bound _ P mean_input window_is_finite_state window_is_self_stabilizing). Qed.

  (* A time bound can be had too: finite-state-linear has one, and so it is not self-stabilizing. *)
  Notation linear := (finite_state_linear how).

  Example linear_has_time_bound : has_time_bound linear mean_input.
  Proof.
    intros labels. exists (12 * length labels + 2 * Nat.log2_up (length labels)).
    intros G r [(C & U & _) _] <- run t p. unfold labels_of. rewrite map_length, seq_length. intros late small.
    destruct (proj1 (LinearTime.finite_state_linear_settles how G r C U run) t p late small) as (c & ? & _ & right & _).
    exists c. split; [easy|]. exact (Qeq_trans _ _ _ right (mean_of_everybody G)).
  Qed.

  Example linear_is_finite_state : finite_state linear.
  Proof.
    intros G r [(C & U & _) _] run infinite. apply infinite.
    destruct (LinearTime.finite_state_linear_settles how G r C U run) as [_ stays]. set (T := _ + _) in stays.
    exists (flat_map (fun t => map (r t) (seq 0 (size G))) (seq 0 (S T))). intros t p small. apply in_flat_map.
    destruct (le_lt_dec T t) as [late|]; [exists T; rewrite (proj1 (stays t p small) late)|exists t];
      (split; [|apply in_map]; apply in_seq; lia).
  Qed.

  Example linear_is_not_self_stabilizing : ~ self_stabilizing linear mean_input.
  Proof. intros heals. exact (no_time_bound _ linear _ linear_is_finite_state heals linear_has_time_bound). Qed.
End SlidingWindow.
