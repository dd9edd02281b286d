(* A weighting whose total is at most its depth gives n, and one exists by time 2n - 1. *)
From Histree Require Import Anonymity Ratios.

Section NeverWrong.
  Context {G : network} {T : nat} {a : agent} (l k d : nat) (w : nat -> agent -> nat).
  Context (C : connected G) (Ia : In a (agents G)) (Hl : 1 <= l) (Leaders : leaders G = l).
  Hypothesis W : weighting T a l k d w.
  Notation b := (anonymity G). Notation nodes := (nodes T a). Notation children := (children T a).

  Let HT : k <= T. Proof. apply W. Qed.
  Let Hd : 0 < d. Proof. apply W. Qed.
  Let Split t u : t < k -> In u (nodes t) -> w t u = sum (children t u) (w (S t)). Proof. intros. now apply W. Qed.

  Lemma conserved f t : t <= k -> respects (E 0) f ->
    sum (nodes t) (fun v => f v * w t v) = sum (nodes 0) (fun v => f v * w 0 v).
  Proof.
    intros L F. induction t as [|t IH]; auto. rewrite <- IH, <- sum_children by lia. apply sum_ext. intros u I.
    rewrite (Split t u), <- sum_scale by auto. apply sum_ext. intros c [_ e]%in_children.
    now rewrite (F u c (alike_earlier 0 e (Nat.le_0_l _))).
  Qed.
  Lemma total t : t <= k -> sum (nodes t) (w t) = sum (nodes 0) (w 0).
  Proof.
    intros L. etransitivity; [|etransitivity; [now apply (conserved (fun _ => 1) t)|]]; apply sum_ext; lia.
  Qed.
  Lemma leaders_weigh t : t <= k -> sum (filter is_leader (nodes t)) (w t) = l * d.
  Proof.
    intros L. rewrite sum_filter, (conserved is_leader), <- sum_filter; [apply W|auto|].
    intros x y e. now rewrite (alike_leader e).
  Qed.

  Definition tame t v := d * b t v <= w t v.
  Definition share t v := Nat.min (d * (b t v - 1)) (w t v).
  Definition potential t := sum (nodes t) (share t).
  Definition quiet t u := forall c, In c (children t u) -> tame (S t) c -> b (S t) c = b t u.

  Lemma tame_node t : t <= k -> exists v, In v (nodes t) /\ tame t v.
  Proof.
    intros L. pose proof (leaders_weigh t L) as Weigh.
    assert (Hold : sum (filter is_leader (nodes t)) (b t) <= l).
    { rewrite level_leaders, <- Leaders. unfold leaders. rewrite count_sum. apply sum_le. intros x _.
      destruct (visible T a t x); simpl; lia. }
    destruct (sum_lt (filter is_leader (nodes t)) (fun v => d * b t v) (fun v => w t v + 1)) as (v & I & H).
    - rewrite sum_add, sum_scale, sum_const. destruct (filter is_leader (nodes t)); simpl length; [simpl in Weigh|]; nia.
    - exists v. apply filter_In in I. unfold tame. intuition lia.
  Qed.

  Lemma shares_of_children t u : t < k -> In u (nodes t) ->
    let below := sum (children t u) (share (S t)) in below <= share t u /\ (quiet t u \/ below + d <= share t u).
  Proof.
    intros L I below. pose proof (Split t u L I) as Hw. pose proof (@children_size G T a t u) as Hb.
    assert (Pos : forall c, In c (children t u) -> 0 < b (S t) c) by (intros c [J _]%in_children; apply (node_pos Ia J)).
    assert (Bw : below <= w t u) by (rewrite Hw; apply sum_le; unfold share; lia).
    assert (Bb : below + d * length (children t u) <= d * sum (children t u) (b (S t))).
    { unfold below. rewrite <- sum_const, <- sum_add, <- sum_scale. apply sum_le. intros c ?%Pos. unfold share. nia. }
    split; [unfold share; destruct (children t u); simpl length in Bb; [simpl in below|]; nia|].
    apply all_or. intros c Ic. unfold tame. destruct (le_lt_dec (d * b (S t) c) (w (S t) c)); [|left; lia].
    destruct (Nat.eq_dec (b (S t) c) (b t u)); auto. right. apply Nat.min_glb.
    - destruct (children t u) as [|x [|y r]]; [easy|destruct Ic as [->|[]]|]; simpl in Bb, Hb; nia.
    - rewrite Hw. apply sum_gap with c; auto; unfold share; [lia|]. specialize (Pos c Ic). nia.
  Qed.

  Lemma quiet_or_falls j : j <= k ->
    (exists t, t < k /\ forall u, In u (nodes t) -> quiet t u) \/ potential j + S j * d <= sum (nodes 0) (w 0).
  Proof.
    induction j as [|t IH]; intros L.
    - right. destruct (tame_node 0 L) as (v & I & Tame). pose proof (node_pos Ia I).
      apply sum_gap with v; auto; unfold share, tame in *; [lia|nia].
    - destruct IH as [|IH]; [lia|auto|].
      destruct (all_or (nodes t) (quiet t) (potential (S t) + d <= potential t)); [|eauto|right; lia].
      intros u I. destruct (shares_of_children t u L I) as [_ [|Falls]]; auto. right.
      unfold potential. rewrite <- sum_children by lia. apply sum_gap with u; auto.
      intros. now apply shares_of_children.
  Qed.

  Lemma weighting_right : sum (nodes 0) (w 0) <= k * d -> sum (nodes 0) (w 0) = size G * d.
  Proof.
    intros Small. destruct (quiet_or_falls k) as [(t & L & Quiet)|]; [auto| |lia].
    assert (On : on_nodes T a (S t) (w (S t))) by now apply W.
    destruct (proportional (T := T) Ia C t (w (S t))) as (Whole & p & q & Hp & Hq & Ratio); [lia|auto|now apply W| |].
    - intros c Ic Least. destruct (parent_node (T := T) (t := t) ltac:(lia) Ic) as (u & Iu & e).
      rewrite <- (anonymity_respects e). apply Quiet; [auto|now apply in_children|].
      destruct (tame_node (S t) L) as (v & Iv & Tame). specialize (Least v Iv). unfold tame in *.
      apply Nat.mul_le_mono_pos_r with (w (S t) v); [now apply On|]. clear - Least Tame.
      transitivity (d * b (S t) v * w (S t) c); nia.
    - assert (Sum : forall r, incl r (nodes (S t)) -> q * sum r (b (S t)) = p * sum r (w (S t))).
      { intros r I. rewrite <- !sum_scale. apply sum_ext. intros v J%I. apply Ratio, (node_agent Ia J). }
      pose proof (Sum _ (incl_filter is_leader _)) as Led. pose proof (Sum _ (incl_refl _)) as All.
      rewrite whole_leaders, leaders_weigh, Leaders in Led by auto. rewrite whole_size, total in All by auto.
      assert (q = p * d) as -> by (clear - Led Hl; nia). clear - All Hp. nia.
  Qed.
End NeverWrong.

Lemma weighting_never_wrong l G : fits (Counting l) G -> never_wrong (fun t a => by_weighting t a l) G.
Proof.
  intros (C & Hl & Leaders) T a x Ia (k & d & w & W & Small & ->).
  apply exact_quotient; [apply W|]. now apply (weighting_right l k).
Qed.

Lemma weighting_in_time l G T a : fits (Counting l) G -> In a (agents G) -> 2 * size G - 1 <= T ->
  by_weighting T a l (rational (size G)).
Proof.
  intros (C & Hl & Leaders) Ia L. pose proof (proj2 (proj1 (in_agents _ _) Ia)).
  assert (Whole : forall t, t <= size G -> whole G T a t) by (intros; apply whole_in_time; auto; lia).
  exists (size G), 1, (anonymity G). rewrite whole_size by (apply Whole; lia).
  split; [|split; [lia|symmetry; apply exact_quotient; lia]].
  split; [lia|]. split; [lia|]. split; [intros; now apply anonymities_on_nodes|].
  split; [rewrite whole_leaders; [lia|apply Whole; lia]|].
  split; [apply anonymities_balanced|symmetry; apply equation_1]; auto.
Qed.

Lemma weighting_algorithm l : algorithm Late (fun t a => by_weighting t a l).
Proof.
  intros T a b x same (k & d & w & (HT & Hd & On & Led & Steps) & Total). exists k, d, w.
  assert (R : forall t, t <= k -> respects (E t) (w t)) by (intros t L; exact (proj1 (On t L))).
  rewrite (same_sum same) by auto with arith. split; auto. do 2 (split; auto).
  split; [intros; apply (same_on_nodes same); auto; lia|].
  split; [rewrite (same_leaders same); auto with arith|]. intros t L. destruct (Steps t L) as [Bal Split]. split.
  - apply (same_balanced same); auto. lia.
  - intros u (v & I & e)%(same_node same); [|lia].
    rewrite (R t ltac:(lia) _ _ e), (same_children same (v := v)); auto. lia.
Qed.

Lemma terminating : theorem_weighting.
Proof.
  intros l A. split.
  - intros m M t a b x e. apply weighting_algorithm, (alike_coarser m); auto.
  - intros G F. split; [now apply weighting_never_wrong|]. intros t L a I. split.
    + eexists. now apply (weighting_in_time l G).
    + intros x. simpl. rewrite agents_length. now apply weighting_never_wrong.
Qed.

Lemma equal_sizes : theorem_equal_sizes.
Proof.
  intros l G H a b FG FH Ia Ib e. apply rational_injective, (weighting_never_wrong l H FH (2 * size G - 1) b); auto.
  apply (weighting_algorithm l _ a); auto. now apply weighting_in_time.
Qed.
