(* What one step does to S(j), the sum of the j greatest numbers. A crowded agent can make tokens out of nothing, so
   the total may grow. But S(j) does not grow for j <= m, and for j < min(n, m) it obeys the heat equation:
     d S'(j) <= (d - 2) S(j) + S(j - 1) + S(j + 1) + d.
   The divisor is d = m * width, where an agent that is not crowded has at most "width" links to any other. *)
From Coq Require Import Relations.
From Histree Require Export TokenInbox.
Open Scope Z_scope.

Lemma link_into_set G t (A : set) : connected G -> 0 < card (size G) A < Z.of_nat (size G) ->
  exists q p, (q < size G)%nat /\ (p < size G)%nat /\ A q = false /\ A p = true /\ 0 < link G t q p.
Proof.
  intros C proper. destruct (card_member (size G) A) as (p & small_p & inside); [lia|].
  destruct (card_member (size G) (outside A)) as (q & small_q & out%negb_true_iff); [rewrite card_outside; lia|].
  pose proof (clos_rt_rt1n _ _ _ _ (proj2 (C t q small_q) p small_p)) as path.
  induction path as [|q next p step _ IH]; [congruence|].
  pose proof (proj1 (C t q small_q) next step) as small_next. destruct (A next) eqn:crosses; [|auto].
  exists q, next. repeat split; auto. apply (inj_lt 0), count_pos. eauto using Nat.eqb_refl.
Qed.

Definition has_width (G : network) (m width : Z) : Prop :=
  forall t q p, (q < size G)%nat -> (p < size G)%nat -> uncrowded G t m p = true -> link G t q p <= width.

Section Step.
  Variables (G : network) (t : nat) (m width : Z) (x : nat -> Z).
  Notation n := (size G). Notation d := (m * width).
  Notation over := (over n). Notation card := (card n). Notation splits_at := (splits_at n x).
  Notation link := (link G t). Notation flow := (flow G t d x). Notation x' := (exchanged G t m d x).
  Hypotheses (is_undirected : undirected G) (guess_positive : 0 < m) (width_positive : 0 < width).

  Definition calm (A : set) : Prop := forall p, (p < n)%nat -> A p = true -> uncrowded G t m p = true.
  Definition inflow (A : set) (p : nat) : Z := over (outside A) (fun q => flow q p).

  Lemma flows_cancel A : over A (fun p => over A (fun q => flow q p)) = 0.
  Proof.
    set (inner p q := if A p && A q then flow q p else 0).
    assert (double : over A (fun p => over A (fun q => flow q p)) = total n (fun p => total n (inner p))).
    { apply total_ext. intros p _. unfold inner. destruct (A p); [easy|]. simpl. rewrite total_const. lia. }
    enough (total n (fun p => total n (inner p)) = -1 * total n (fun p => total n (inner p))) by lia.
    rewrite total_swap at 1. rewrite <- total_scale. apply total_ext. intros p small_p.
    rewrite <- total_scale. apply total_ext. intros q small_q. unfold inner, TokenInbox.flow, TokenInbox.link.
    rewrite (is_undirected t p q), andb_comm by easy. replace (x p - x q) with (- (x q - x p)) by lia.
    rewrite Z.quot_opp_l by nia. destruct (A p && A q); lia.
  Qed.

  Lemma calm_sum A : calm A -> over A x' = over A x + over A (inflow A).
  Proof.
    intros H. rewrite <- (Z.add_0_l (over A (inflow A))), <- (flows_cancel A), <- !over_add.
    apply over_ext. intros p small inside. unfold exchanged. now rewrite H, (over_split n A).
  Qed.

  Lemma tokens_conserved : (forall p, (p < n)%nat -> uncrowded G t m p = true) -> total n x' = total n x.
  Proof.
    intros H. pose proof (calm_sum (fun _ => true) (fun p small _ => H p small)) as sum.
    rewrite (over_ext n _ (inflow _) (fun _ => 0)), over_const in sum by (intros; apply over_nobody).
    rewrite Z.add_0_r in sum. exact sum.
  Qed.

  (* Crowded agents hold nothing after the step, so they can be left out of any set. *)
  Lemma calm_part A : exists B, calm B /\ card B <= card A /\ over A x' = over B x'.
  Proof.
    exists (fun p => A p && uncrowded G t m p). repeat split.
    - now intros p _ [_ H]%andb_prop.
    - apply total_le. intros p _. now destruct (A p), uncrowded.
    - apply total_ext. intros p _. unfold exchanged. now destruct (A p), uncrowded.
  Qed.

  Hypothesis thin : has_width G m width.

  (* A link carries at most a d-th of what its sender has above a level and its receiver lacks to that level. *)
  Lemma inflow_bound A level p : (p < n)%nat -> uncrowded G t m p = true ->
    d * inflow A p <= width * over (outside A) (surplus x level) + d * Z.max 0 (level - x p).
  Proof.
    intros small calm_p. set (lack := Z.max 0 (level - x p)).
    assert (few : over (outside A) (fun q => link q p) <= d).
    { apply Z.ltb_lt in calm_p. unfold degree in calm_p. rewrite (over_split n A) in calm_p.
      pose proof (over_nonneg n A (fun q => link q p) (fun q _ => Nat2Z.is_nonneg _)). nia. }
    transitivity (over (outside A) (fun q => width * surplus x level q + lack * link q p)).
    - unfold inflow. rewrite <- over_scale. apply over_le. intros q small_q _.
      assert (0 <= link q p <= width) by (split; [apply Nat2Z.is_nonneg|auto]).
      assert (carried : d * Z.quot (x q - x p) d <= surplus x level q + lack /\ 0 <= surplus x level q).
      { pose proof (quot_bounds (x q - x p) d ltac:(nia)). unfold surplus. lia. }
      unfold TokenInbox.flow. clearbody lack. nia.
    - rewrite over_add, !over_scale. assert (0 <= lack) by lia. clearbody lack. nia.
  Qed.

  (* A set falls short of the richest set T by a part of what the agents outside it have above T's level. *)
  Lemma calm_set_bound A T level : calm A -> splits_at T level -> 0 <= level -> card A <= card T ->
    d * over A x' + width * (m - card T) * over (outside A) (surplus x level) <= d * over T x.
  Proof.
    intros calm_A split nonneg fewer. set (missed := over (outside A) (surplus x level)).
    assert (0 <= missed) by (apply over_nonneg; unfold surplus; lia).
    assert (bound : d * over A x' <= over A (fun p => (width * missed + d * level) + d * surplus x level p)).
    { rewrite calm_sum, <- over_add, <- over_scale by easy. apply over_le. intros p small inside.
      pose proof (inflow_bound A level p small (calm_A p small inside)) as H1. fold missed in H1.
      replace (surplus x level p) with (x p - level + Z.max 0 (level - x p)) by (unfold surplus; lia). lia. }
    rewrite over_add, over_const, over_scale in bound.
    rewrite (richest_sum n x T level split), (over_split n A). fold missed.
    assert (0 <= (width * missed + d * level) * (card T - card A)) by (apply Z.mul_nonneg_nonneg; nia). lia.
  Qed.

  Hypothesis nonneg : forall p, (p < n)%nat -> 0 <= x p.

  Theorem richest_do_not_gain A : 0 < card A <= m -> exists T, card T = card A /\ over A x' <= over T x.
  Proof.
    intros size. pose proof (card_nonneg n (outside A)) as fits. rewrite card_outside in fits.
    destruct (richest_sets n x (card A - 1)) as (T & q & size_T & small & out & split%splits_insert); try lia.
    exists (insert q T). pose proof (card_insert n T q small out). split; [lia|].
    destruct (calm_part A) as (B & calm_B & fewer & ->).
    pose proof (calm_set_bound B _ _ calm_B split (nonneg q small) ltac:(lia)) as bound.
    assert (0 <= width * (m - card (insert q T)) * over (outside B) (surplus x (x q))).
    { apply Z.mul_nonneg_nonneg; [nia|]. apply over_nonneg. unfold surplus. lia. }
    apply Z.mul_le_mono_pos_l with d; [nia|lia].
  Qed.

  Hypothesis is_connected : connected G.

  (* No link carries anything into the richest set, and some link carries a d-th of the gap out of it. *)
  Lemma richest_set_leaks T low high : calm T -> splits_at T low -> splits_at T high -> low <= high ->
    0 < card T < Z.of_nat n -> d * over T x' + (high - low) <= d * over T x + d.
  Proof.
    intros calm_T split_low split_high gap proper.
    assert (leak : forall q p, (q < n)%nat -> (p < n)%nat -> outside T q = true -> T p = true ->
      d * flow q p <= 0 /\ (0 < link q p -> d * flow q p + (high - low - d) <= 0)).
    { intros q p Hq%split_low Hp%split_high out%negb_true_iff inside. rewrite out in Hq. rewrite inside in Hp.
      pose proof (quot_bounds (x q - x p) d ltac:(nia)) as bounds. pose proof (Nat2Z.is_nonneg _ : 0 <= link q p).
      replace (d * flow q p) with (link q p * (d * Z.quot (x q - x p) d)) by (unfold TokenInbox.flow; lia).
      set (carried := d * Z.quot _ _) in *. assert (carried <= 0 /\ carried + (high - low - d) <= 0) by lia.
      clear bounds. clearbody carried. nia. }
    destruct (link_into_set G t T is_connected proper) as (q & p & small_q & small_p & out & inside & linked).
    apply negb_true_iff in out.
    enough (H : over T (fun p => d * inflow T p) + (high - low - d) <= over T (fun _ => 0)).
    { rewrite over_scale, over_const in H. rewrite calm_sum by easy. lia. }
    apply over_gap with p; auto; intros; unfold inflow;
      rewrite <- over_scale, <- (Z.mul_0_l (card (outside T))), <- over_const.
    - apply over_le. intros. now apply leak.
    - apply over_gap with q; auto; intros; now apply leak.
  Qed.

  Lemma every_set_falls_short A T low high : splits_at T low -> splits_at T high -> 0 <= low <= high ->
    0 < card T < Z.min (Z.of_nat n) m -> card A <= card T -> d * over A x' + (high - low) <= d * over T x + d.
  Proof.
    intros split_low split_high gap size fewer. destruct (calm_part A) as (B & calm_B & fewer_B & ->).
    destruct (misses_or_equals n B T) as [(q & small & in_T & out)|same]; [lia| |].
    - pose proof (calm_set_bound B T low calm_B split_low ltac:(lia) ltac:(lia)) as bound.
      assert (missed : high - low <= over (outside B) (surplus x low)).
      { specialize (split_high q small). rewrite in_T in split_high.
        rewrite <- (over_term n _ _ q); [unfold surplus; lia..|now apply negb_true_iff]. }
      assert (1 <= width * (m - card T) /\ 0 < d) by nia.
      enough (high - low <= width * (m - card T) * over (outside B) (surplus x low)) by lia. clear bound. nia.
    - replace (over B x') with (over T x') by (apply total_ext; intros p small; now rewrite same).
      apply richest_set_leaks; auto; try lia. intros p small. rewrite <- same by easy. auto.
  Qed.

  Theorem heat_equation A : 0 < card A < Z.min (Z.of_nat n) m ->
    exists less same more, card less = card A - 1 /\ card same = card A /\ card more = card A + 1 /\
      d * over A x' <= (d - 2) * over same x + over less x + over more x + d.
  Proof.
    intros size.
    destruct (richest_sets n x (card A - 1)) as (T & p & size_T & small_p & out_p & split_p%splits_insert); try lia.
    pose proof (card_insert n T p small_p out_p) as size_p.
    destruct (next_richest_exists n x _ _ split_p) as (q & small_q & out_q & split_q); [lia|].
    pose proof (card_insert n _ q small_q out_q) as size_q.
    exists T, (insert p T), (insert q (insert p T)). repeat split; try lia.
    pose proof (split_p q small_q) as ordered. rewrite out_q in ordered.
    pose proof (every_set_falls_short A _ _ _ split_q split_p (conj (nonneg q small_q) ordered)) as bound.
    specialize (bound ltac:(lia) ltac:(lia)). rewrite (over_insert n _ x q), (over_insert n T x p) in * by easy. lia.
  Qed.
End Step.
