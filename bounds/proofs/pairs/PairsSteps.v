(* The 2d + 1 steps play one round. The order of an inbox does not matter, so each agent's state is given exactly,
   step by step, in terms of the floods. *)
From Coq Require Export Permutation.
From Histree Require Export Protocols PairsRound.
Import Pairs.

Lemma count_shuffled {X} (l l' : list X) test : Permutation l l' -> count l test = count l' test.
Proof. rewrite !count_sum. induction 1; simpl; lia. Qed.

Lemma best_shuffled {X} {before : X -> X -> bool} l l' :
  linear before -> Permutation l l' -> best before l = best before l'.
Proof. intros order same. apply (best_same order). intros a. split; now apply Permutation_in. Qed.

Lemma receive_shuffled d s inbox inbox' : Permutation inbox inbox' -> receive d s inbox = receive d s inbox'.
Proof.
  intros same. unfold receive.
  rewrite (map_ext _ _ (fun x => count_shuffled _ _ (is_class x) same)).
  rewrite (best_shuffled _ (least_pair s :: map pair_in inbox')) by auto using lexicographic_linear, Permutation_map.
  replace (merge (_ :: map _ inbox)) with (merge (extremes s :: map counts_in inbox')); [reflexivity|].
  symmetry. unfold merge. f_equal; apply best_shuffled; auto using upward_linear, downward_linear, Permutation_map.
Qed.

Section Steps.
  Variables (d : nat) (G : network) (r : nat -> nat -> state).
  Notation n := (size G).
  Hypothesis run : is_run (congested_counting_pairs d) G r.

  Definition all_in (t : nat) (states : nat -> state) : Prop := forall p, p < n -> r t p = states p.

  Lemma run_step t states q : all_in t states -> q < n ->
    r (S t) q = receive d (states q) (map (fun p => send d (states p)) (sources G t q)).
  Proof.
    intros now Hq. destruct (run t q Hq) as (inbox & same & ->). cbn [Protocols.receive congested_counting_pairs].
    rewrite (receive_shuffled _ _ _ _ same), now by assumption. f_equal.
    rewrite (map_ext_in _ (fun p => send d (r t p))) by (intros p [Hp _]%in_sources; now rewrite now).
    unfold arrivals, sources. induction (seq 0 n) as [|p l IH]; [reflexivity|].
    cbn [flat_map]. rewrite map_app, <- IH. f_equal. induction (links G t p q); simpl; now f_equal.
  Qed.

  Variables (t : nat) (class_of : nat -> nat) (w : table).
  Hypothesis start : all_in t (fun p => new_round (class_of p) w).

  Lemma finished_stays k : all_known w = true -> all_in (t + k) (fun p => new_round (class_of p) w).
  Proof.
    intros finished. induction k as [|k IH]; [now rewrite Nat.add_0_r|]. intros q Hq.
    rewrite Nat.add_succ_r, (run_step _ _ q IH Hq). unfold receive. simpl. now rewrite finished.
  Qed.

  Notation tally := (tally G t class_of w).
  Notation entered := (entered G t class_of w).

  (* The states after k steps of the first flood, and after k steps of the second. *)
  Definition choosing k q : state :=
    State (class_of q) w (S k) (tally q) (flood lexicographic G (S t) (proposal G t class_of w) k q) no_counts.

  Definition counts_after k q : counts :=
    Counts (flood upward G (S t + d) (fun p => least_u (entered p)) k q)
           (flood downward G (S t + d) (fun p => greatest_u (entered p)) k q)
           (flood upward G (S t + d) (fun p => least_v (entered p)) k q)
           (flood downward G (S t + d) (fun p => greatest_v (entered p)) k q).

  Definition comparing k q : state :=
    State (class_of q) w (S d + k) (tally q) (chosen G t class_of w) (counts_after k q).

  Lemma choosing_sends k q : k < d -> send d (choosing k q) = PairMessage (least_pair (choosing k q)).
  Proof. intros early. unfold send. cbn [clock choosing]. now rewrite (proj2 (Nat.leb_le (S k) d)). Qed.

  Lemma comparing_sends k q : send d (comparing k q) = CountsMessage (counts_after k q).
  Proof. unfold send. cbn [clock comparing]. now rewrite (proj2 (Nat.leb_gt (S d + k) d)) by lia. Qed.

  Hypotheses (D : dynamic_diameter_at_most d G) (positive : 0 < d) (unfinished : all_known w = false).

  Lemma first_step : all_in (S t) (choosing 0).
  Proof.
    intros q Hq. rewrite (run_step _ _ q start Hq). unfold receive. simpl. rewrite unfinished.
    rewrite (map_ext _ (hears G t class_of q)); [reflexivity|]. intros c. unfold hears. now rewrite !count_sum, sum_map.
  Qed.

  Lemma choosing_step k : k < d -> all_in (S t + k) (choosing k) ->
    all_in (S t + S k) (if S k =? d then comparing 0 else choosing (S k)).
  Proof.
    intros early now q Hq. rewrite Nat.add_succ_r, (run_step _ _ q now Hq).
    rewrite (map_ext _ _ (fun p => choosing_sends k p early)). unfold receive.
    replace (best _ _) with (least_pair (choosing (S k) q)) by now rewrite map_map.
    cbn [class anonymities clock heard least_pair choosing].
    rewrite unfinished, (proj2 (Nat.leb_le (S k) d)) by assumption.
    destruct (Nat.eqb_spec (S k) d) as [last|]; [|reflexivity]. change (S k =? 0) with false. cbv iota.
    rewrite last, (flood_complete lexicographic_linear) by assumption. unfold comparing. rewrite Nat.add_0_r. f_equal.
    change (entered q = counts_after 0 q). unfold counts_after. simpl. now destruct (entered q).
  Qed.

  Lemma comparing_step k : all_in (S t + d + k) (comparing k) ->
    all_in (S t + d + S k) (if S k =? d then outcome G t class_of w else comparing (S k)).
  Proof.
    intros now q Hq. rewrite Nat.add_succ_r, (run_step _ _ q now Hq), (map_ext _ _ (comparing_sends k)). unfold receive.
    replace (merge _) with (counts_after (S k) q) by (unfold merge; cbn [map]; now rewrite !map_map).
    cbn [class anonymities clock heard least_pair comparing].
    rewrite unfinished, (proj2 (Nat.leb_gt (S d + k) d)) by lia. change (S d + k =? 0) with false. cbv iota.
    destruct (Nat.eqb_spec (S k) d) as [last|], (Nat.eqb_spec (S d + k) (2 * d)); try lia.
    - unfold counts_after. now rewrite last, !flood_complete by auto using upward_linear, downward_linear.
    - unfold comparing. now rewrite Nat.add_succ_r.
  Qed.

  Lemma while_choosing k : k < d -> all_in (S t + k) (choosing k).
  Proof.
    induction k as [|k IH]; intros early; [rewrite Nat.add_0_r; apply first_step|].
    pose proof (choosing_step k) as step. rewrite (proj2 (Nat.eqb_neq (S k) d)) in step by lia. apply step, IH; lia.
  Qed.

  Lemma while_comparing k : k < d -> all_in (S t + d + k) (comparing k).
  Proof.
    induction k as [|k IH]; intros early.
    - pose proof (choosing_step (d - 1)) as step. replace (S (d - 1)) with d in step by lia.
      rewrite Nat.eqb_refl in step. rewrite Nat.add_0_r. apply step, while_choosing; lia.
    - pose proof (comparing_step k) as step. rewrite (proj2 (Nat.eqb_neq (S k) d)) in step by lia. apply step, IH. lia.
  Qed.

  Lemma after_round : all_in (t + (2 * d + 1)) (outcome G t class_of w).
  Proof.
    pose proof (comparing_step (d - 1)) as step. replace (S (d - 1)) with d in step by lia.
    rewrite Nat.eqb_refl in step. replace (t + _) with (S t + d + d) by lia. apply step, while_comparing. lia.
  Qed.

  (* What is true of the three kinds of states is true throughout the round. *)
  Lemma throughout_round (good : state -> Prop) q : q < n -> good (new_round (class_of q) w) ->
    (forall k, k < d -> good (choosing k q)) -> (forall k, good (comparing k q)) ->
    forall now, t <= now < t + (2 * d + 1) -> good (r now q).
  Proof.
    intros Hq at_start in_first in_second now within.
    destruct (Nat.eq_dec now t) as [->|]; [now rewrite start|]. destruct (le_lt_dec (S t + d) now).
    - replace now with (S t + d + (now - (S t + d))) by lia. rewrite while_comparing by lia. apply in_second.
    - replace now with (S t + (now - S t)) by lia. rewrite while_choosing by lia. apply in_first. lia.
  Qed.
End Steps.
