(* finite-state-linear settles in linear time. Let M be the greatest guess, when it first appears. Within 3M + 1 steps
   either 2M appears, or all agents have built true views together and are frozen on one suitable level, for good.
   If M >= n - 1, the flood is complete and the views are tall enough, so it is the second. *)
From Histree Require Export SuitableLevels.

Definition pair_le (s : attempt) (M j : nat) : Prop := guess s < M \/ guess s = M /\ age s <= j.

Lemma greatest_pair own inbox : let top := fold_right with_greater_pair own inbox in
  In top (own :: inbox) /\ forall s, In s (own :: inbox) -> pair_le s (guess top) (age top).
Proof.
  unfold pair_le. induction inbox as [|x inbox [I bound]]; cbn [fold_right]; [split; [now left|intros s [<-|[]]; lia]|].
  cbv zeta in *. set (top := fold_right _ _ _) in *. unfold with_greater_pair.
  destruct (Nat.ltb_spec (guess x) (guess top)), (Nat.eqb_spec (guess x) (guess top)), (Nat.ltb_spec (age x) (age top));
    cbn [orb andb]; (split; [simpl in *; tauto|]); intros s [J|[<-|J]]; try lia;
    specialize (bound s ltac:(simpl; auto)); lia.
Qed.

Lemma lesser_power j k : 2 ^ j < 2 ^ k -> 2 * 2 ^ j <= 2 ^ k.
Proof. intros less%Nat.pow_lt_mono_r_iff; auto. now apply (Nat.pow_le_mono_r 2 (S j)). Qed.

Section Run.
  Context {how : reading} {G : network} {r : nat -> nat -> attempt}.
  Hypotheses (clean : is_clean_run (finite_state_linear how) G r) (C : connected G) (U : undirected G).
  Hypothesis some : 0 < size G.
  Notation n := (size G).

  Let peaceful t q : Prop := forall p, hears G t q p ->
    guess (r t q) = guess (r t p) /\ age (r t q) = age (r t p) /\
    (age (r t q) = 3 * guess (r t q) -> agree how (built (r t q)) (built (r t p)) = true).

  Let doubled M q := Attempt (2 * M) 0 (First (label_of G q)).

  (* What a step does, where "top" is an agent with the greatest pair that q hears or has. *)
  Inductive outcome t q top : attempt -> Prop :=
  | floods : age (r t top) < guess (r t top) ->
      outcome t q top (Attempt (guess (r t top)) (S (age (r t top))) (First (label_of G q)))
  | conflicts : guess (r t top) <= age (r t top) -> ~ peaceful t q -> outcome t q top (doubled (guess (r t top)) q)
  | rests : peaceful t q -> age (r t q) = 3 * guess (r t q) -> outcome t q top (r t q)
  | builds from v next : peaceful t q -> guess (r t q) <= age (r t q) -> age (r t q) <> 3 * guess (r t q) ->
      Permutation from (speakers G t q) ->
      v = extend (label_of G q) (built (r t q)) (map (fun p => built (r t p)) from) ->
      next = Attempt (guess (r t q)) (S (age (r t q))) v /\
        (S (age (r t q)) = 3 * guess (r t q) -> suitable_level how v <> None) \/
      next = doubled (guess (r t q)) q /\ S (age (r t q)) = 3 * guess (r t q) /\ suitable_level how v = None ->
      outcome t q top next.

  Lemma linear_step t q : q < n -> exists top, top < n /\
    (forall p, p = q \/ hears G t q p -> pair_le (r t p) (guess (r t top)) (age (r t top))) /\
    (peaceful t q -> guess (r t top) = guess (r t q) /\ age (r t top) = age (r t q)) /\
    outcome t q top (r (S t) q).
  Proof.
    intros small. destruct (step_of_run _ _ t q (proj1 clean) small) as (from & order & ->).
    change (receive _ _ _ _ _) with (advance how (label_of G q) (r t q) (map (r t) from)).
    assert (heard : forall p, In p from <-> hears G t q p) by (intros; now rewrite order, in_speakers).
    assert (calm : in_conflict how (r t q) (map (r t) from) = false <-> peaceful t q).
    { unfold in_conflict, peaceful. setoid_rewrite <- heard. rewrite <- Forall_forall. clear.
      induction from as [|p from IH]; [easy|]. cbn [map existsb]. rewrite Forall_cons_iff, <- IH.
      unfold same_pair, frozen.
      rewrite !orb_false_iff, negb_false_iff, andb_true_iff, !Nat.eqb_eq.
      destruct (Nat.eqb_spec (age (r t q)) (3 * guess (r t q))); rewrite ?negb_false_iff; tauto. }
    unfold advance. destruct (greatest_pair (r t q) (map (r t) from)) as [reached bound].
    apply (in_map_iff (r t) (q :: from)) in reached as (top & same & I). rewrite <- same in *. clear same.
    assert (shared : peaceful t q -> guess (r t top) = guess (r t q) /\ age (r t top) = age (r t q)).
    { intros peace. destruct I as [<-|(? & ? & _)%heard%peace]; auto. }
    exists top. split; [destruct I as [<-|[]%heard]; auto|].
    split; [intros p [->|J%heard]; apply bound; simpl; auto using in_map|]. split; auto.
    destruct (Nat.ltb_spec (age (r t top)) (guess (r t top))); [now apply floods|].
    destruct in_conflict; [apply conflicts; auto; now rewrite <- calm|].
    assert (peace : peaceful t q) by now apply calm. destruct (shared peace) as [guesses ages].
    rewrite guesses, ages in *. unfold frozen. cbn [guess age built]. rewrite map_map.
    destruct (Nat.eqb_spec (age (r t q)) (3 * guess (r t q))); [now apply rests|].
    eapply builds; eauto. destruct (Nat.eqb_spec (S (age (r t q))) (3 * guess (r t q))); [|now left].
    destruct suitable_level; [now left|now right].
  Qed.

  Let sane q (s : attempt) : Prop :=
    (exists k, guess s = 2 ^ k) /\ age s <= 3 * guess s /\ height (built s) = age s - guess s /\
    (age s <= guess s -> built s = First (label_of G q)).

  Lemma always_sane t : forall q, q < n -> sane q (r t q).
  Proof.
    induction t as [|t IH]; intros q small.
    { rewrite (proj2 clean) by auto. split; [now exists 0|simpl; auto]. }
    assert (twice : forall p, p < n -> sane q (doubled (guess (r t p)) q)).
    { intros p ([k ->] & _)%IH. split; [now exists (S k)|]. cbn [doubled guess age built height]. repeat split; lia. }
    destruct (linear_step t q small) as (top & small' & _ & _ & [| | |from v next _ ? ? _ -> [[-> _]|[-> _]]]); auto.
    - split; [now apply (IH top)|]. cbn [guess age built height]. repeat split; lia.
    - destruct (IH q small) as (? & ? & ? & _). split; auto. cbn [guess age built height extend]. repeat split; lia.
  Qed.

  Lemma guess_grows s t q : s <= t -> q < n -> guess (r s q) <= guess (r t q).
  Proof.
    intros later small. induction later as [|t _ IH]; auto. rewrite IH.
    destruct (linear_step t q small) as (top & _ & bound & _ & cases). specialize (bound q (or_introl eq_refl)).
    unfold pair_le in bound. destruct cases as [| | |? ? ? _ _ _ _ _ [[-> _]|[-> _]]]; cbn [doubled guess]; lia.
  Qed.

  (* The guess M is the greatest, and has just appeared. *)
  Let begins M s : Prop :=
    (forall p, p < n -> pair_le (r s p) M 0) /\ exists p, p < n /\ guess (r s p) = M /\ age (r s p) = 0.

  Lemma doubling_begins M t q : (forall p, p < n -> guess (r t p) <= M) -> q < n -> r (S t) q = doubled M q ->
    begins (2 * M) (S t).
  Proof.
    intros bound small next. split; [|exists q; now rewrite next]. clear q small next. intros q small.
    destruct (linear_step t q small) as (top & small' & _ & _ & cases).
    pose proof (bound q small). pose proof (bound top small'). destruct (always_sane t q small) as [[k ?] _].
    pose proof (Nat.pow_nonzero 2 k). unfold pair_le.
    destruct cases as [| | |? ? ? _ _ _ _ _ [[-> _]|[-> _]]]; cbn [doubled guess age]; lia.
  Qed.

  Section Epoch.
    Variables (k s : nat).
    Let M := 2 ^ k.
    Hypothesis start : begins M s.

    Lemma guess_positive : 0 < M.
    Proof. pose proof (Nat.pow_nonzero 2 k). lia. Qed.

    Lemma flood_bounded j : j <= M -> forall q, q < n -> pair_le (r (s + j) q) M j.
    Proof.
      induction j as [|j IH]; intros early q small; [rewrite Nat.add_0_r; now apply start|].
      rewrite Nat.add_succ_r. specialize (IH ltac:(lia)).
      assert (room : forall p, p < n -> guess (r (s + j) p) < M -> 2 * guess (r (s + j) p) <= M).
      { intros p [[i ->] _]%(always_sane (s + j)). apply lesser_power. }
      destruct (linear_step (s + j) q small) as (top & small' & _ & _ & cases).
      pose proof (IH q small). pose proof (IH top small'). pose proof (room q small). pose proof (room top small').
      unfold pair_le in *. destruct cases as [| | |? ? ? _ ? _ _ _ [[-> _]|[-> _]]]; cbn [doubled guess age]; lia.
    Qed.

    Let reached j p : Prop := guess (r (s + j) p) = M /\ age (r (s + j) p) = j.

    Lemma flood_passes j p q : j < M -> q < n -> p = q \/ hears G (s + j) q p -> reached j p -> reached (S j) q.
    Proof.
      unfold reached. intros early small close [? ?]. rewrite Nat.add_succ_r.
      destruct (linear_step (s + j) q small) as (top & small' & bound & shared & cases). specialize (bound p close).
      pose proof (flood_bounded j ltac:(lia) top small'). unfold pair_le in *.
      destruct cases as [| |?%shared|? ? ? ?%shared]; cbn [guess age]; lia.
    Qed.

    Lemma flood_ends : (forall p, p < n -> reached M p) \/ M < n - 1 /\ begins (2 * M) (S (s + M)).
    Proof.
      destruct (proj2 start) as (a & small & first). rewrite <- (Nat.add_0_r s) in first.
      destruct (le_lt_dec (n - 1) M); [left; apply (flood C (fun j => s + j) reached M a); auto; apply flood_passes|].
      assert (last : forall j, j <= M -> reached j a) by (induction j; eauto using flood_passes with arith).
      set (inside := fun p => (guess (r (s + M) p) =? M) && (age (r (s + M) p) =? M)).
      assert (spec : forall p, inside p = true <-> reached M p).
      { intros p. unfold inside. now rewrite andb_true_iff, !Nat.eqb_eq. }
      destruct (link_out C (s + M) inside a small) as [all|(p & q & small' & link & [? ?]%spec & out)];
        [now apply spec, last|left; intros; now apply spec, all|right].
      apply not_true_iff_false in out. rewrite spec in out. unfold reached in out. split; auto.
      pose proof (flood_bounded M (le_n _)) as bounded. unfold pair_le in bounded.
      apply (doubling_begins M _ q); [intros x ?%bounded; lia|auto|].
      destruct (linear_step (s + M) q small') as (top & ?%bounded & bound & _ & cases).
      specialize (bound p (or_intror link)). unfold pair_le in bound.
      destruct cases as [| |peace|? ? ? peace]; try (destruct (peace p link) as (? & ? & _)); try lia. f_equal. lia.
    Qed.

    Notation V := (true_view G (s + M)).
    Let building i : Prop := forall p, p < n -> r (s + M + i) p = Attempt M (M + i) (V i p).

    Lemma build_step i q : i < 2 * M -> building i -> q < n ->
      r (s + M + S i) q = Attempt M (M + S i) (V (S i) q) /\ (S i = 2 * M -> suitable_level how (V (S i) q) <> None) \/
      r (s + M + S i) q = doubled M q /\ S i = 2 * M /\ suitable_level how (V (S i) q) = None.
    Proof.
      intros early all small. rewrite !Nat.add_succ_r.
      destruct (linear_step (s + M + i) q small) as (top & small' & _ & _ & cases).
      destruct cases as [young|_ []|_ old|from v next _ _ _ order shape cases].
      - rewrite all in young by auto. cbn [guess age] in young. lia.
      - intros p [? _]. rewrite !all by auto. cbn [guess age]. lia.
      - rewrite all in old by auto. cbn [guess age] in old. lia.
      - rewrite (extend_true G (s + M) i q (fun p => built (r (s + M + i) p))) in shape; auto;
          [|intros p [->|[? _]]; now rewrite all].
        subst v. rewrite all in cases by auto. cbn [guess age] in cases.
        destruct cases as [[? suitable]|(? & ? & ?)]; [left|right]; repeat split; auto; [intros; apply suitable|]; lia.
    Qed.

    Lemma tall_suitable q : n - 1 <= M -> q < n -> suitable_level how (V (2 * M) q) <> None.
    Proof.
      intros tall small. destruct (proj1 (agree_iff _ _ _) (tall_views_agree C U some how (s + M) (2 * M) q q
        ltac:(lia) small small)) as (? & -> & _). easy.
    Qed.

    Lemma building_ends : (forall p, p < n -> reached M p) ->
      building (2 * M) /\ (forall p, p < n -> suitable_level how (V (2 * M) p) <> None) \/
      M < n - 1 /\ begins (2 * M) (s + M + 2 * M).
    Proof.
      intros together. pose proof guess_positive.
      assert (all : forall i, i < 2 * M -> building i).
      { induction i as [|i IH]; intros early p small.
        - rewrite !Nat.add_0_r. destruct (together p small), (always_sane (s + M) p small) as (_ & _ & _ & bare).
          destruct (r (s + M) p) as [m j v]. cbn [guess age built] in *. f_equal; auto. apply bare. lia.
        - destruct (build_step i p) as [[]|(_ & ? & _)]; auto; [lia|apply IH|]; lia. }
      assert (exists i, S i = 2 * M) as [i last] by (exists (2 * M - 1); lia).
      specialize (all i ltac:(lia)). set (next := _ /\ begins _ _).
      destruct (all_or (seq 0 n) (fun p => r (s + M + 2 * M) p = Attempt M (M + 2 * M) (V (2 * M) p) /\
        suitable_level how (V (2 * M) p) <> None) next) as [frozen|]; auto.
      - intros q [_ small]%in_seq. destruct (build_step i q) as [[]|(twice & _ & unsuitable)]; auto; [lia| |].
        + left. rewrite <- last. auto.
        + right. split; [apply Nat.nle_gt; intros tall; rewrite last in unsuitable; now apply (tall_suitable q)|].
          rewrite <- last at 2. rewrite Nat.add_succ_r in *. apply (doubling_begins M _ q); auto. now intros p ->%all.
      - left. split; intros p small; apply frozen, in_seq; lia.
    Qed.

    Lemma frozen_step t q : (forall p, p < n -> r t p = Attempt M (M + 2 * M) (V (2 * M) p)) -> q < n ->
      let agreed := forall p, hears G t q p -> agree how (V (2 * M) q) (V (2 * M) p) = true in
      agreed /\ r (S t) q = r t q \/ ~ agreed /\ r (S t) q = doubled M q.
    Proof.
      intros all small agreed. destruct (linear_step t q small) as (top & small' & _ & _ & cases).
      destruct cases as [young|_ conflict|peace _|? ? ? _ _ growing].
      - rewrite all in young by auto. cbn [guess age] in young. lia.
      - right. split; [|now rewrite all]. intros same. apply conflict. intros p link.
        rewrite !all by (auto; apply link). cbn [built]. auto.
      - left. split; auto. intros p link. specialize (peace p link). rewrite !all in peace by (auto; apply link).
        apply peace. cbn [guess age]. lia.
      - rewrite all in growing by auto. cbn [guess age] in growing. lia.
    Qed.

    (* From time T on, each agent is frozen in one state, with the guess M and a right output. *)
    Definition final T : Prop := forall p, p < n -> exists x c, guess x = M /\
      output (finite_state_linear how) x = Some c /\ right_census G c /\ forall t, T <= t -> r t p = x.

    Lemma frozen_ends : building (2 * M) -> (forall p, p < n -> suitable_level how (V (2 * M) p) <> None) ->
      final (s + M + 2 * M) \/ M < n - 1 /\ begins (2 * M) (S (s + M + 2 * M)).
    Proof.
      intros all suitable. unfold building in all. set (T := s + M + 2 * M) in *. set (next := _ /\ begins _ _).
      destruct (all_or (seq 0 n)
        (fun q => forall p, hears G T q p -> agree how (V (2 * M) q) (V (2 * M) p) = true) next) as [agreed|]; auto.
      { intros q [_ small]%in_seq. destruct (frozen_step T q all small) as [[]|[conflict twice]]; auto. right. split.
        - apply Nat.nle_gt. intros tall. apply conflict. intros p [? _]. apply tall_views_agree; auto. lia.
        - apply (doubling_begins M _ q); auto. now intros p ->%all. }
      left. assert (neighbours : forall p q, q < n -> hears G T q p -> agree how (V (2 * M) q) (V (2 * M) p) = true).
      { intros p q small. apply agreed, in_seq. lia. }
      assert (anybody : forall q p, q < n -> p < n -> agree how (V (2 * M) q) (V (2 * M) p) = true).
      { intros q p small. specialize (suitable q small).
        destruct (suitable_level how (V (2 * M) q)) as [L|] eqn:found; [|easy].
        intros small'. apply agree_iff. exists L. split; auto. now apply (agreement_spreads C how (s + M) (2 * M) q). }
      assert (stays : forall t, T <= t -> forall p, p < n -> r t p = Attempt M (M + 2 * M) (V (2 * M) p)).
      { induction 1 as [|t _ IH]; auto. intros q small. destruct (frozen_step t q IH small) as [[_ ->]|[[] _]]; auto.
        intros p [? _]. auto. }
      intros p small. destruct (agreement_is_right C U some how (s + M) (2 * M) neighbours p small (suitable p small))
        as (c & gives & right%same_averages_right).
      exists (Attempt M (M + 2 * M) (V (2 * M) p)), c. split; [easy|]. split; [|auto].
      cbn [output finite_state_linear]. unfold frozen. cbn [guess age built].
      now rewrite (proj2 (Nat.eqb_eq _ _)) by lia.
    Qed.

    Lemma epoch_ends : final (s + M + 2 * M) \/ M < n - 1 /\ exists t, t <= s + 3 * M + 1 /\ begins (2 * M) t.
    Proof.
      destruct flood_ends as [[[all suitable]|[? next]]%building_ends|[? next]];
        [destruct (frozen_ends all suitable) as [|[? next]]; auto|..];
        right; split; auto; eexists; (split; [|exact next]); lia.
    Qed.
  End Epoch.

  Lemma epochs_end more : forall k s, k + more = Nat.log2_up n -> 2 ^ k < 2 * n -> s <= 3 * 2 ^ k + k ->
    begins (2 ^ k) s -> exists k T, 2 ^ k < 2 * n /\ T <= 12 * n + Nat.log2_up n /\ final k T.
  Proof.
    induction more as [more IH] using lt_wf_ind. intros k s left low early start.
    destruct (epoch_ends k s start) as [done|(short & t & soon & next)].
    { exists k, (s + 2 ^ k + 2 * 2 ^ k). do 2 (split; [lia|]). exact done. }
    destruct more as [|more].
    - pose proof (proj2 (Nat.log2_log2_up_spec n some)) as enough. rewrite <- left, Nat.add_0_r in enough. lia.
    - apply (IH more (le_n _) (S k) t); auto; rewrite ?Nat.pow_succ_r'; lia.
  Qed.

  Lemma ends_in_time : exists k T, 2 ^ k < 2 * n /\ T <= 12 * n + Nat.log2_up n /\ final k T.
  Proof.
    apply (epochs_end (Nat.log2_up n) 0 0); simpl; try lia. split.
    - intros p small. rewrite (proj2 clean) by auto. now right.
    - exists 0. now rewrite (proj2 clean).
  Qed.
End Run.

Lemma finite_state_linear_settles : theorem_finite_state_linear.
Proof.
  intros how G r C U clean bound. split; intros t p.
  - intros later small. destruct (ends_in_time clean C U) as (k & T & _ & soon & done); [lia|].
    destruct (done p small) as (x & c & _ & gives & right & stays). rewrite stays by lia. eauto.
  - intros small. destruct (ends_in_time clean C U) as (k & T & low & soon & done); [lia|].
    destruct (done p small) as (x & _ & last & _ & _ & stays). split; [intros; now rewrite !stays by lia|]. split.
    + pose proof (guess_grows clean ltac:(lia) t (t + T) p) as grows. rewrite (stays (t + T)) in grows; lia.
    + destruct (always_sane clean ltac:(lia) t p small) as (_ & ? & ? & _). lia.
Qed.
