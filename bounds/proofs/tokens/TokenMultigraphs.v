(* The variant for multigraphs. An agent that is not crowded has fewer than m links to any other, so the analysis of a
   phase applies with the width m. A phase with m > n and no crowded agent ends with n. Any other phase is
   followed by the next. *)
From Histree Require Export TokenPhase TokenGuesses TokenWarnings.
Open Scope Z_scope.

Lemma multigraph_half_lives k : exists half_life, 0 < half_life /\ 8 * half_life = guess_in k ^ 4 /\
  multigraph_phase_length (guess_in k) = 2 * (Z.of_nat (S k) + 1) * half_life + guess_in k.
Proof.
  unfold multigraph_phase_length. rewrite log2_guess. destruct (guess_is_even k) as (half & -> & positive).
  exists (2 * half ^ 4). repeat split; [lia..|]. f_equal. symmetry. apply Z.div_unique_exact; lia.
Qed.

Lemma multigraph_phase_length_range k (m := guess_in k) :
  0 < m < multigraph_phase_length m /\ 16 * multigraph_phase_length m <= 5 * m ^ 5.
Proof.
  subst m. destruct (multigraph_half_lives k) as (half_life & positive & fourth & ->), (guess_is_even k). split; [lia|].
  assert (Z.of_nat (S k) < guess_in k) by (apply Z.pow_gt_lin_r; lia).
  assert (2 ^ 4 <= guess_in k ^ 4) by (apply Z.pow_le_mono_l; lia). assert (2 <= half_life) as long by lia.
  replace (guess_in k ^ 5) with (guess_in k * guess_in k ^ 4) by ring. rewrite <- fourth. clear - H0 long. nia.
Qed.

Lemma multigraph_phases_take k :
  16 * Z.of_nat (end_of_phases multigraph_phase_length (S k)) <= 5 * guess_in k ^ 4 * (Z.of_nat k + 2).
Proof.
  induction k as [|k IH]; [easy|]. rewrite end_of_next_phase. destruct (guess_is_even k).
  assert (guess_in k ^ 1 <= guess_in k ^ 4) by (apply Z.pow_le_mono_r; lia).
  destruct (multigraph_half_lives (S k)) as (half_life & positive & fourth & ->). rewrite guess_doubles in *.
  replace ((2 * guess_in k) ^ 4) with (16 * guess_in k ^ 4) in * by ring.
  set (power := guess_in k ^ 4) in *. clearbody power. replace half_life with (2 * power) by lia.
  assert (0 <= power * Z.of_nat k) by lia. lia.
Qed.

Lemma multigraph_time_bound B :
  (1 <= B -> end_of_phases multigraph_phase_length (S (Nat.log2 B)) <= 5 * B ^ 4 * (Nat.log2 B + 2))%nat.
Proof.
  intros positive. pose proof (multigraph_phases_take (Nat.log2 B)) as time.
  pose proof (guess_range B _ positive (le_n _)).
  assert (fourth : guess_in (Nat.log2 B) ^ 4 <= (2 * Z.of_nat B) ^ 4) by (apply Z.pow_le_mono_l; lia).
  apply (Z.mul_le_mono_nonneg_l _ _ (Z.of_nat (Nat.log2 B) + 2)) in fourth; [|lia].
  apply Nat2Z.inj_le. rewrite !Nat2Z.inj_mul, Nat2Z.inj_pow. change (Z.of_nat 4) with 4. lia.
Qed.

Lemma multigraph_width G m : has_width G m m.
Proof.
  intros t q p small _ few%Z.ltb_lt. enough (link G t q p <= degree G t p) by lia.
  apply (total_term _ (fun q => link G t q p)); [intros; apply Nat2Z.is_nonneg|easy].
Qed.

Lemma degree_is_outdegree G t p : connected G -> undirected G -> (p < size G)%nat ->
  degree G t p = Z.of_nat (length (receivers G t p)).
Proof.
  intros C U small. unfold degree, link. erewrite total_ext by (intros; now rewrite U). unfold links.
  pose proof (proj1 (C t p small)) as inside. induction (receivers G t p) as [|q rest IH].
  - apply (eq_trans (total_const _ 0)). apply Z.mul_0_r.
  - cbn [length]. rewrite Nat2Z.inj_succ, <- Z.add_1_r, <- IH, <- (total_single (size G) q 1), <- total_add
      by auto with datatypes.
    apply total_ext. intros a _. unfold count. cbn [filter]. destruct (a =? q)%nat; cbn [length]; lia.
Qed.

Lemma read_pairs G t (x : nat -> Z) (warns : set) p inbox :
  Permutation inbox (delivered G t (fun q => (x q, warns q)) p) ->
  Permutation (map fst inbox) (delivered G t x p) /\
  existsb snd inbox = existsb (fun q => (0 <? link G t q p) && warns q) (seq 0 (size G)).
Proof.
  intros shuffled. split.
  - replace (delivered G t x p) with (map fst (delivered G t (fun q => (x q, warns q)) p)).
    { now apply Permutation_map. }
    unfold delivered. clear shuffled.
    induction (seq 0 (size G)) as [|q others IH]; [easy|]. cbn [flat_map]. rewrite map_app, IH. f_equal.
    induction (links G t q p); simpl; congruence.
  - apply eq_true_iff_eq. rewrite !existsb_exists. setoid_rewrite shuffled. split.
    + intros (y & (q & small & linked%Z.ltb_lt & ->)%in_delivered & warning).
      exists q. rewrite in_seq, linked. split; [lia|easy].
    + intros (q & I%in_seq & [linked%Z.ltb_lt warning]%andb_prop).
      exists (x q, warns q). split; [|easy]. apply in_delivered. now exists q.
Qed.

Section Run.
  Variables (l : nat) (G : network) (r : nat -> nat -> multigraph_state).
  Hypotheses (model : multigraph_with_leaders l G) (run : is_clean_run (multigraph_token_counting l) G r).
  Notation n := (size G). Notation starts := (end_of_phases multigraph_phase_length).
  Notation steps k := (Z.to_nat (multigraph_phase_length (guess_in k))).
  Notation moves k := (Z.to_nat (multigraph_phase_length (guess_in k) - guess_in k)).

  Let tokens_in k i :=
    held G (starts k) (guess_in k) (guess_in k * guess_in k) (multigraph_supply (guess_in k)) (Nat.min i (moves k)).
  Let warned_in k := warned_after G (starts k) (guess_in k) (moves k).
  Let state_in k i p steps_left verdict := TokenState (guess_in k) steps_left (tokens_in k i p) verdict.
  Let running k i p :=
    MultigraphState (state_in k i p (multigraph_phase_length (guess_in k) - Z.of_nat i) None) (warned_in k i p).

  Let begins k := forall p, (p < n)%nat -> r (starts k) p = start_multigraph_phase (label_of G p) (guess_in k).
  Let succeeds k := forall p, (p < n)%nat -> core (r (starts (S k)) p) = state_in k (steps k) p 0 (Some (Z.of_nat n)).
  Let suffices k := Z.of_nat n < guess_in k /\ never_crowded G (starts k) (guess_in k) (moves k).

  Lemma one_step k i : (forall p, (p < n)%nat -> r (starts k + i)%nat p = running k i p) ->
    forall p, (p < n)%nat -> r (starts k + S i)%nat p =
      if (S i =? steps k)%nat
      then end_multigraph_phase l (label_of G p) (guess_in k) (tokens_in k (S i) p) (warned_in k (S i) p)
      else running k (S i) p.
  Proof.
    intros states p small. rewrite Nat.add_succ_r. set (t := (starts k + i)%nat) in *.
    destruct (proj1 run t p small) as (inbox & shuffled & ->), (multigraph_phase_length_range k) as [long _].
    change (Permutation inbox (delivered G t (fun q => (tokens (core (r t q)), warned (r t q))) p)) in shuffled.
    rewrite (delivered_ext G t _ (fun q => (tokens_in k i q, warned_in k i q))) in shuffled
      by (intros; now rewrite states).
    apply read_pairs in shuffled as [numbers warnings].
    apply (read_delivered G t (guess_in k) (guess_in k * guess_in k)) in numbers as [calm exchanges]; [|nia].
    rewrite states by easy. cbn [receive multigraph_token_counting]. unfold multigraph_step, running, state_in.
    cbn [core warned]. rewrite warnings, exchanges, (Z.leb_antisym (heard _)), calm.
    replace (_ <=? guess_in k) with (moves k <=? i)%nat by (apply eq_true_iff_eq; rewrite Nat.leb_le, Z.leb_le; lia).
    replace (_ =? 1) with (S i =? steps k)%nat by (apply eq_true_iff_eq; rewrite Nat.eqb_eq, Z.eqb_eq; lia).
    replace (if (moves k <=? i)%nat then tokens_in k i p else _) with (tokens_in k (S i) p).
    - now rewrite Nat2Z.inj_succ, Z.sub_succ_r.
    - unfold tokens_in.
      destruct (Nat.leb_spec (moves k) i); [now rewrite !Nat.min_r by lia|now rewrite !Nat.min_l by lia].
  Qed.

  Lemma during_phase k i :
    begins k -> (i < steps k)%nat -> forall p, (p < n)%nat -> r (starts k + i)%nat p = running k i p.
  Proof.
    intros begun. induction i as [|i IH]; intros early p small.
    - unfold running. now rewrite Nat.add_0_r, Z.sub_0_r, begun.
    - rewrite one_step by (trivial; apply IH; lia). now rewrite (proj2 (Nat.eqb_neq _ _)) by lia.
  Qed.

  Lemma after_phase k : begins k -> forall p, (p < n)%nat -> r (starts (S k)) p =
    end_multigraph_phase l (label_of G p) (guess_in k) (tokens_in k (steps k) p) (warned_in k (steps k) p).
  Proof.
    intros begun p small. rewrite end_of_next_phase. destruct (multigraph_phase_length_range k) as [long _].
    destruct (steps k) as [|i] eqn:length; [lia|].
    rewrite one_step by (trivial; apply during_phase; trivial; lia). now rewrite length, Nat.eqb_refl.
  Qed.

  Lemma phase_estimate k p (result := estimate (guess_in k) (Z.of_nat l * multigraph_supply (guess_in k))
    (tokens_in k (steps k) p)) : (p < n)%nat ->
    (guess_in k <= Z.of_nat n -> result = None) /\ (suffices k -> result = Some (Z.of_nat n)).
  Proof.
    intros small. subst result. destruct model as (C & U & <- & led), (guess_is_even k) as (half & even).
    destruct (multigraph_half_lives k) as (half_life & ? & fourth & length). unfold tokens_in. rewrite Nat.min_r by lia.
    split; [intros large; apply small_guess_fails with half_life (S k)|
      intros [large calm]; apply large_guess_counts with half_life (S k)];
      auto using multigraph_width; unfold multigraph_supply; lia.
  Qed.

  Lemma phase_outcome k : begins k -> succeeds k \/ begins (S k) /\ ~ suffices k.
  Proof.
    intros begun. pose proof (after_phase k begun) as ends. unfold end_multigraph_phase in ends.
    rewrite <- guess_doubles in ends. destruct (Z_le_gt_dec (guess_in k) (Z.of_nat n)) as [low|high].
    { right. split; [|unfold suffices; lia]. intros p small.
      rewrite ends, (proj1 (phase_estimate k p small)) by easy. now destruct warned_in. }
    destruct (multigraph_phase_length_range k) as [long _].
    destruct (flood_is_complete G (starts k) (guess_in k) (moves k) (proj1 model) (Z.to_nat (guess_in k)))
      as [calm|[crowded all]]; [lia|left|right; split; [|unfold suffices; tauto]]; intros p small; rewrite ends by easy.
    - unfold warned_in. rewrite no_false_warning, (proj2 (phase_estimate k p small)); trivial. split; [lia|easy].
    - replace (moves k + _)%nat with (steps k) in all by lia. unfold warned_in. now rewrite all.
  Qed.

  Let reaches k := forall j, (j <= k)%nat -> begins j.

  Lemma phases_go_on k : reaches k \/ exists last, (last < k)%nat /\ reaches last /\ succeeds last.
  Proof.
    induction k as [|k [reached|(last & early & H)]]; [left| |right; eauto].
    - intros j ->%Nat.le_0_r p small. now apply run.
    - destruct (phase_outcome k (reached k (le_n _))) as [|[next _]]; [right; eauto|left].
      intros j [early| ->]%Nat.le_succ_r; auto.
  Qed.

  (* The states at time t are those of a phase up to the last, and they have this verdict. *)
  Let looks last t verdict := exists k i steps_left, (k <= last)%nat /\
    0 <= steps_left <= multigraph_phase_length (guess_in k) /\
    forall p, (p < n)%nat -> core (r t p) = state_in k i p steps_left verdict.

  Lemma before_the_end last t : reaches last -> (t < starts (S last))%nat -> looks last t None.
  Proof.
    intros reached (k & i & early & inside & ->)%phase_of_time.
    exists k, i, (multigraph_phase_length (guess_in k) - Z.of_nat i). repeat split; try lia.
    intros p small. rewrite during_phase; trivial. apply reached. lia.
  Qed.

  Lemma every_state last t : reaches last -> succeeds last ->
    looks last t (if (t <? starts (S last))%nat then None else Some (Z.of_nat n)).
  Proof.
    intros reached done. destruct (Nat.ltb_spec t (starts (S last))) as [|late]; [now apply before_the_end|].
    exists last, (steps last), 0. destruct (multigraph_phase_length_range last) as [long _]. repeat split; try lia.
    intros p small. induction late as [|t _ IH]; [auto|]. destruct (proj1 run t p small) as (inbox & _ & ->).
    cbn [receive multigraph_token_counting]. unfold multigraph_step. now rewrite IH.
  Qed.

  Lemma right_or_silent t p x : (p < n)%nat -> verdict (core (r t p)) = Some x -> x = Z.of_nat n.
  Proof.
    intros small. destruct (phases_go_on t) as [reached|(last & _ & reached & done)].
    - destruct (before_the_end t t reached) as (k & i & steps_left & _ & _ & states); [|now rewrite states].
      clear reached. induction t as [|t IH]; [cbn; lia|].
      rewrite end_of_next_phase. destruct (multigraph_phase_length_range (S t)) as [long _]. lia.
    - destruct (every_state last t reached done) as (k & i & steps_left & _ & _ & states).
      rewrite states by easy. cbn [state_in verdict]. destruct (t <? _)%nat; congruence.
  Qed.

  Lemma some_phase_succeeds B : size_and_degrees_within B G -> (1 <= B)%nat /\
    exists last, (last <= Nat.log2 B)%nat /\ forall t,
      looks last t (if (t <? starts (S last))%nat then None else Some (Z.of_nat n)).
  Proof.
    intros [few degrees]. pose proof model as (C & U & known & led). rewrite <- known in led.
    assert (positive : (1 <= B)%nat).
    { apply count_pos in led as (a & (p & _ & I%in_seq)%in_map_iff & _). lia. }
    split; [easy|]. destruct (phases_go_on (Nat.log2 B)) as [reached|(last & early & reached & done)].
    - exists (Nat.log2 B). split; [easy|]. intros t. apply every_state; [easy|].
      destruct (phase_outcome _ (reached _ (le_n _))) as [|[_ []]]; [easy|].
      pose proof (proj2 (guess_exceeds B _ positive) (le_n _)). split; [lia|]. intros i p _ small.
      apply Z.ltb_lt. rewrite degree_is_outdegree by easy. specialize (degrees (starts (Nat.log2 B) + i)%nat p small).
      lia.
    - exists last. split; [lia|]. intros t. now apply every_state.
  Qed.
End Run.

Theorem never_wrong : theorem_multigraph_tokens_never_wrong.
Proof. exact right_or_silent. Qed.

Theorem terminates : theorem_multigraph_tokens_terminate.
Proof.
  intros l G r B model run within.
  destruct (some_phase_succeeds l G r model run B within) as (positive & last & early & all).
  exists (end_of_phases multigraph_phase_length (S last)). rewrite Nat.add_1_r. repeat split.
  - apply end_of_phases_grows. lia.
  - now apply multigraph_time_bound.
  - intros t p small. destruct (all t) as (k & i & steps_left & _ & _ & states). now rewrite states.
Qed.

Theorem sizes : theorem_multigraph_tokens_sizes.
Proof.
  intros l G r B model run within t p small b.
  destruct (some_phase_succeeds l G r model run B within) as (positive & last & early & all).
  destruct (all t) as (k & i & steps_left & earlier & timer & states).
  pose proof (guess_range B k positive ltac:(lia) : _ <= _ <= 2 * b) as range.
  destruct (multigraph_phase_length_range k) as [_ length].
  assert (fifth : guess_in k ^ 5 <= (2 * b) ^ 5) by (apply Z.pow_le_mono_l; lia).
  assert (held : forall q, (q < size G)%nat -> 0 <= tokens (core (r t q)) <= 64 * b ^ 5).
  { intros q small_q. rewrite states by easy. cbn [tokens].
    enough (H : forall x, 0 <= x <= multigraph_supply (guess_in k) -> 0 <= x <= 64 * b ^ 5);
      [apply H, held_range; [clear - range; nia| |easy]|]; unfold multigraph_supply; lia. }
  pose proof (held p small) as own. cbv zeta. rewrite (states p) in * by easy.
  cbn [guess TokenCounting.timer tokens] in *. do 2 (split; [lia|]). split; [exact own|]. intros read unread shuffled.
  edestruct (read_messages_range (guess_in k) (guess_in k * guess_in k)) with (inbox := map fst read) as [few balance];
    [clear - range; nia|exact own| |split; [lia|exact balance]].
  intros y (m & <- & heard)%in_map_iff. apply (Permutation_in m) in shuffled; [|auto with datatypes].
  apply in_flat_map in shuffled as (q & [_ ?]%in_seq & ->%repeat_spec). now apply held.
Qed.
