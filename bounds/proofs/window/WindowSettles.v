(* sliding-window settles. Once a size exceeds B = max(H0, 2n - 1), the agents are aligned on tall views before any
   wait for it ends, so nobody doubles again. While the greatest size goes from m to 2m, all but 2n + 4m times are
   quiet: the agents are aligned and agree, and so they are right. With leaders, a quiet time lasts for ever. *)
From Coq Require Import Lqa.
From Histree Require Export WindowSteps.

Lemma within_reach width : forall times, NoDup times ->
  (forall s t, In s times -> In t times -> t < s + width) -> length times <= width.
Proof.
  intros times nodup close. destruct times as [|x rest] eqn:listed; [simpl; lia|]. rewrite <- listed in *.
  destruct (least_ratio times (fun t => t) (fun _ => 1)) as (s & I & least); [now subst|auto|].
  rewrite <- (seq_length width s). apply NoDup_incl_length; auto. intros t J. apply in_seq.
  specialize (least t J). specialize (close s t I J). lia.
Qed.

Lemma crossing_time (f : nat -> nat) b t : f 0 <= b < f t -> exists s, s < t /\ f s <= b < f (S s).
Proof.
  induction t as [|t IH]; intros between; [lia|]. destruct (le_lt_dec (f t) b); [exists t; lia|].
  destruct IH as (s & ?); [lia|exists s; lia].
Qed.

Section Run.
  Context {how : reading} {l : nat} {G : network} {r : nat -> nat -> window}.
  Hypotheses (run : is_run (sliding_window how l) G r) (C : connected G) (U : undirected G) (some : 0 < size G).
  Hypothesis told : l = 0 \/ l = leaders G.
  Notation n := (size G). Notation M := (greatest G r). Notation sound := (sound G r).
  Notation H t p := (span (sound t p)). Notation W t p := (wait (sound t p)). Notation V t p := (seen (sound t p)).
  Notation content := (content how l G r). Notation aligned := (aligned G r).
  Let below := below_greatest (r := r) some.

  Lemma agreed_census h t : aligned h t ->
    (forall q p, q < n -> p = q \/ hears G t q p -> agree how (V t q) (V t p) = true) ->
    forall a, a < n -> exists c, census_of how (V t a) = Some c /\ same_averages c (everybody G).
  Proof.
    intros [recent all] agreed a small. rewrite (proj2 (all a small)). apply agreement_is_right; auto.
    - replace (t - h + h) with t by lia. intros p q small' link.
      rewrite <- (proj2 (all q small')), <- (proj2 (all p (proj1 link))). auto.
    - rewrite <- (proj2 (all a small)). now destruct (proj1 (agree_iff _ _ _) (agreed a a small (or_introl eq_refl)))
        as (? & -> & _).
  Qed.

  Lemma too_short_iff s c : census_of how (seen s) = Some c -> same_averages c (everybody G) ->
    too_short how l s = false <-> l = 0 \/ 2 * n <= span s.
  Proof.
    intros gives same. unfold too_short. rewrite gives. destruct (Nat.eq_dec l 0) as [->|known]; [tauto|].
    assert (l = leaders G) as right by lia. destruct (same_averages_right G c same) as (_ & _ & counts).
    rewrite <- right in counts. specialize (counts ltac:(lia)). destruct l as [|k]; [easy|].
    rewrite orb_false_iff, negb_false_iff, Qle_bool_iff, counts, <- (rational_mul 2), rational_le.
    split; [tauto|]. intros [|long]; [easy|]. split; auto. apply not_true_iff_false. intros zero%Qeq_bool_iff.
    apply (rational_nonzero n some). rewrite <- counts. unfold head_count, Qdiv. rewrite zero. apply Qmult_0_r.
  Qed.

  Lemma tall_is_content h t q : aligned h t -> 2 * n <= h -> q < n -> content t q.
  Proof.
    intros together tall small. pose proof together as [_ all].
    assert (agreed : forall q p, q < n -> p = q \/ hears G t q p -> agree how (V t q) (V t p) = true).
    { intros a p small' close%near_small; auto. rewrite (proj2 (all a small')), (proj2 (all p close)).
      apply tall_views_agree; auto. lia. }
    split; auto. destruct (agreed_census h t together agreed q small) as (c & gives & same).
    apply (too_short_iff _ c gives same). destruct (all q small). lia.
  Qed.

  (** SIZES ARE BOUNDED *)

  Let B := Nat.max (M 0) (2 * n - 1).

  Lemma large_never_doubles t : forall p, p < n -> B < H t p -> W t p = 0 -> content t p.
  Proof.
    induction t as [t IH] using lt_wf_ind. intros p small large rested.
    destruct (crossing_time M B t) as (s & earlier & before & after); [pose proof (below t p small); lia|].
    assert (late : s + 2 * H t p < t).
    { pose proof (below s p small). pose proof (waiting run s t p). lia. }
    assert (stays : M t <= M (s + n)).
    { apply (greatest_stays run); auto; [lia|]. intros u q between small' _. apply IH; auto; [lia|].
      pose proof (greatest_spreads run C some (S s) u q). lia. }
    pose proof (greatest_spreads run C some (s + n) t p ltac:(lia) small).
    apply (tall_is_content (M (s + n))); auto; [apply (become_aligned run); auto; lia|].
    pose proof (below t p small). lia.
  Qed.

  Lemma greatest_bounded t : M t <= 2 * B.
  Proof.
    induction t as [|t IH]; [lia|]. destruct (greatest_reached (r := r) some (S t)) as (q & small & <-).
    destruct (size_step run t q small) as [_ [(_ & _ & p & close & ->)|[(-> & _)|(-> & _ & rested & doubt)]]].
    - rewrite <- IH. eauto using below_greatest, near_small.
    - rewrite <- IH. now apply below_greatest.
    - destruct (le_lt_dec (H t q) B); [lia|]. now destruct doubt; apply large_never_doubles.
  Qed.

  (** QUIET TIMES *)

  Definition quiet t : Prop := exists h, aligned h t /\ forall p, p < n -> content t p.

  Lemma quiet_census t p : quiet t -> p < n ->
    exists c, census_of how (V t p) = Some c /\ same_averages c (everybody G).
  Proof. intros (h & together & calm). apply (agreed_census h); auto. intros q a small. now apply calm. Qed.

  Lemma quiet_is_right t p : quiet t -> p < n -> exists c, census_of how (seen (r t p)) = Some c /\ right_census G c.
  Proof.
    intros still small. destruct (quiet_census t p still small) as (c & gives & same%same_averages_right).
    destruct still as (h & [recent _] & _). rewrite (sound_later run) in gives by lia. eauto.
  Qed.

  Lemma quiet_unless_growing s t : M (S t) <= M s -> s + n + 2 * M s <= t -> quiet t.
  Proof.
    intros same later. pose proof (greatest_grows run some t (S t) (le_S _ _ (le_n _))) as grows.
    exists (M s). split; [apply (become_aligned run); auto; lia|]. intros p small.
    assert (sizes : forall u, s + (n - 1) <= u <= S t -> H u p = M s).
    { intros u [from to]. pose proof (greatest_spreads run C some s u p from small).
      pose proof (below u p small). pose proof (greatest_grows run some u (S t) to). lia. }
    destruct (waiting run (s + (n - 1)) t p) as [rested _]; [lia|auto|]. pose proof (greatest_positive (r := r) some s).
    destruct (size_step run t p small) as [_ cases]. rewrite !sizes in cases, rested by lia.
    destruct cases as [(? & _)|[(_ & _ & calm)|(? & _)]]; try apply calm; lia.
  Qed.

  Lemma quiet_in_band m s t : m <= M (S s) -> M (S t) < 2 * m -> s + (2 * n + 4 * m) <= t -> quiet t.
  Proof.
    intros from to later. pose proof (greatest_grows run some (s + n) (S t) ltac:(lia)).
    apply (quiet_unless_growing (s + n)); [|lia]. apply (greatest_stays run); auto; [lia|].
    intros u p between small doubled _. exfalso.
    pose proof (greatest_spreads run C some (S s) u p ltac:(lia) small).
    pose proof (below (S u) p small). pose proof (greatest_grows run some (S u) (S t)). lia.
  Qed.

  Lemma few_restless_times k : forall m times, 2 * B < m * 2 ^ k -> NoDup times ->
    (forall t, In t times -> m <= M (S t) /\ ~ quiet t) -> length times <= 2 * n * k + (16 * B - 4 * m).
  Proof.
    induction k as [k IH] using lt_wf_ind. intros m times enough nodup restless.
    destruct (le_lt_dec m (2 * B)).
    2: { destruct times as [|t ?]; [simpl; lia|]. destruct (restless t (in_eq _ _)).
         pose proof (greatest_bounded (S t)). lia. }
    destruct k as [|k]; [simpl in enough; lia|]. set (early := fun t => M (S t) <? 2 * m).
    assert (length times = count times early + count times (fun t => negb (early t))) as ->.
    { rewrite !count_sum, <- sum_add, length_sum. apply sum_ext. intros t _. now destruct (early t). }
    assert (count times early <= 2 * n + 4 * m).
    { apply within_reach; [now apply NoDup_filter|].
      intros s t [[from _]%restless _]%filter_In [[_ loud]%restless to%Nat.ltb_lt]%filter_In.
      apply Nat.nle_gt. intros later. now apply loud, (quiet_in_band m s). }
    enough (count times (fun t => negb (early t)) <= 2 * n * k + (16 * B - 4 * (2 * m))) by lia.
    apply IH; [auto|simpl in enough; lia|now apply NoDup_filter|].
    now intros t [[_ loud]%restless from%negb_true_iff%Nat.ltb_ge]%filter_In.
  Qed.

  Lemma quiet_soon k : forall m s, 2 * B < m * 2 ^ k -> m <= M (S s) ->
    exists t, t <= s + 2 * n * k + (16 * B - 4 * m) /\ quiet t.
  Proof.
    induction k as [|k IH]; intros m s enough from; pose proof (greatest_bounded (S s)); simpl in enough; [lia|].
    set (t := s + (2 * n + 4 * m)). destruct (le_lt_dec (2 * m) (M (S t))).
    - destruct (IH (2 * m) t) as (u & ? & ?); [lia|auto|]. exists u. split; auto. lia.
    - exists t. split; [lia|now apply (quiet_in_band m s)].
  Qed.

  Lemma enough_bands : 2 * B < M 0 * 2 ^ (Nat.log2_up n + 2).
  Proof.
    pose proof (proj2 (Nat.log2_log2_up_spec n some)). pose proof (greatest_positive (r := r) some 0).
    rewrite Nat.pow_add_r. change (2 ^ 2) with 4. apply Nat.max_case with (P := fun b => 2 * b < _); nia.
  Qed.

  Lemma quiet_lasts s t : 1 <= l -> quiet s -> s <= t -> quiet t.
  Proof.
    intros known still later. pose proof still as (h & together & calm).
    assert (tall : 2 * n <= h).
    { destruct (quiet_census s 0 still some) as (c & gives & same). destruct (calm 0 some) as [long _].
      apply (too_short_iff _ c gives same) in long. destruct (proj2 together 0 some). lia. }
    enough (aligned h t) by (exists h; eauto using tall_is_content).
    induction later; auto. apply (stay_aligned run); eauto using tall_is_content.
  Qed.

  Lemma eventually_quiet : ~ ~ exists T, forall t, T <= t -> quiet t.
  Proof.
    intros never. enough (unbounded : forall k s, 2 * B < M s + k -> False) by (apply (unbounded (S (2 * B)) 0); lia).
    induction k as [|k IH]; intros s high; [pose proof (greatest_bounded s); lia|].
    apply never. exists (s + n + 2 * M s). intros t. apply quiet_unless_growing.
    apply Nat.nlt_ge. intros grows. apply (IH (S t)). lia.
  Qed.

  (** IN TERMS OF THE INITIAL SIZES *)

  Variable H0 : nat.
  Hypothesis start : forall p, p < n -> span (r 0 p) <= H0.

  Lemma bound_from_start : 2 * B <= greatest_span n H0.
  Proof.
    unfold greatest_span, B. destruct (greatest_reached (r := r) some 0) as (p & small%start & <-).
    unfold WindowSteps.sound, repaired. destruct well_formed; cbn [span fresh_window]; lia.
  Qed.

  Lemma spans_bounded t p : p < n -> span (r t p) <= greatest_span n H0.
  Proof.
    intros small. destruct t as [|t]; [specialize (start p small); unfold greatest_span; lia|].
    rewrite <- (sound_later run), <- bound_from_start, <- (greatest_bounded (S t)) by lia. now apply below_greatest.
  Qed.

  Lemma restless_times_bounded times : NoDup times -> (forall t, In t times -> ~ quiet t) ->
    length times <= unsettled_steps n H0.
  Proof.
    intros nodup restless. rewrite (few_restless_times _ _ times enough_bands nodup).
    - pose proof bound_from_start. unfold unsettled_steps. lia.
    - split; auto. apply (greatest_grows run); lia.
  Qed.

  Lemma quiet_with_leaders t : 1 <= l -> unsettled_steps n H0 <= t -> quiet t.
  Proof.
    intros known later.
    destruct (quiet_soon _ _ 0 enough_bands) as (s & soon & still); [apply (greatest_grows run); lia|].
    apply (quiet_lasts s); auto. pose proof bound_from_start. unfold unsettled_steps in later. lia.
  Qed.
End Run.

Lemma sliding_window_bounded : theorem_sliding_window_bounded.
Proof.
  intros how l G H0 r (C & U & told & run & start) t p small. split; [apply (spans_bounded run); auto; lia|].
  destruct t; [lia|]. intros _. now apply (stays_well_formed run).
Qed.

Lemma sliding_window_settles : theorem_sliding_window_settles.
Proof.
  intros how l G H0 r (C & U & told & run & start) all_right. destruct (Nat.eq_0_gt_0_cases (size G)) as [|some].
  - split.
    + intros [|t ?] _ wrong; [simpl; lia|]. destruct (wrong t (in_eq _ _)). intros p. lia.
    + intros []. exists 0. intros t p. lia.
  - split.
    + intros times nodup wrong. apply (restless_times_bounded run); auto.
      intros t I still. apply (wrong t I). intros p. now apply (quiet_is_right run).
    + intros never. apply (eventually_quiet run); auto. intros [T still]. apply never. exists T.
      intros t p later. apply (quiet_is_right run); auto.
Qed.

Lemma sliding_window_with_leaders : theorem_sliding_window_with_leaders.
Proof.
  intros how l G H0 r (C & U & told & run & start) known t p later small. assert (0 < size G) by lia.
  apply (quiet_is_right run); auto. now apply (quiet_with_leaders run) with H0.
Qed.
