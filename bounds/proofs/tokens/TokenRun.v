(* The protocol on simple graphs. All agents go through the phases in step, each phase with m <= n ends with no
   estimate, and the next ends with n. So every state of every run is known, which gives the time and the sizes. *)
From Histree Require Export TokenPhase TokenGuesses.
Open Scope Z_scope.

Lemma half_lives k : exists half_life, 0 < half_life /\ 8 * half_life = guess_in k ^ 3 /\
  phase_length (guess_in k) = 2 * (Z.of_nat (S k) + 1) * half_life.
Proof.
  unfold phase_length. rewrite log2_guess. destruct (guess_is_even k) as (half & -> & positive).
  exists (half ^ 3). repeat split; [lia..|]. symmetry. apply Z.div_unique_exact; lia.
Qed.

Lemma phase_length_range k : 0 < phase_length (guess_in k) /\ 4 * phase_length (guess_in k) <= guess_in k ^ 4.
Proof.
  destruct (half_lives k) as (half_life & positive & cube & ->). split; [lia|].
  assert (Z.of_nat (S k) < guess_in k) by (apply Z.pow_gt_lin_r; lia).
  replace (guess_in k ^ 4) with (guess_in k * guess_in k ^ 3) by ring. rewrite <- cube. clear cube. nia.
Qed.

(* The lengths of the phases grow faster than a geometric series with the ratio 8. *)
Lemma phases_take k : 7 * Z.of_nat (end_of_phases phase_length (S k)) <= 2 * guess_in k ^ 3 * (Z.of_nat k + 2).
Proof.
  induction k as [|k IH]; [easy|]. rewrite end_of_next_phase.
  destruct (half_lives (S k)) as (half_life & positive & cube & ->). rewrite guess_doubles in *.
  replace ((2 * guess_in k) ^ 3) with (8 * guess_in k ^ 3) in * by ring.
  replace (guess_in k ^ 3) with half_life in * by lia. lia.
Qed.

Theorem time_bound : theorem_token_counting_time.
Proof.
  intros n positive. unfold token_counting_time. rewrite Nat.add_1_r. pose proof (phases_take (Nat.log2 n)) as time.
  pose proof (guess_range n _ positive (le_n _)).
  assert (cube : guess_in (Nat.log2 n) ^ 3 <= (2 * Z.of_nat n) ^ 3) by (apply Z.pow_le_mono_l; lia).
  apply (Z.mul_le_mono_nonneg_l _ _ (Z.of_nat (Nat.log2 n) + 2)) in cube; [|lia].
  apply Nat2Z.inj_le. rewrite !Nat2Z.inj_mul, Nat2Z.inj_pow. change (Z.of_nat 3) with 3. lia.
Qed.

Lemma simple_width G m : simple G -> has_width G m 1.
Proof. intros H t q p small_q small_p _. specialize (H t q p small_q small_p). unfold link. destruct Nat.eqb; lia. Qed.

Lemma simple_uncrowded G t m p : simple G -> Z.of_nat (size G) < m -> (p < size G)%nat -> uncrowded G t m p = true.
Proof.
  intros H large small. enough (degree G t p <= total (size G) (fun _ => 1)) as few.
  { rewrite total_const in few. apply Z.ltb_lt. lia. }
  apply total_le. intros q small_q. specialize (H t q p small_q small). unfold link. destruct Nat.eqb; lia.
Qed.

Section Run.
  Variables (l : nat) (G : network) (r : nat -> nat -> token_state).
  Hypotheses (model : simple_with_leaders l G) (run : is_clean_run (token_counting l) G r).
  Notation n := (size G). Notation starts := (end_of_phases phase_length). Notation last := (Nat.log2 n).

  Notation steps k := (Z.to_nat (phase_length (guess_in k))).
  Let tokens_in k := held G (starts k) (guess_in k) (guess_in k) (supply (guess_in k)).

  Let begins k := forall p, (p < n)%nat -> r (starts k) p = start_phase (label_of G p) (guess_in k).

  Lemma one_step t m left x : 0 < m -> (forall p, (p < n)%nat -> r t p = TokenState m left (x p) None) ->
    forall p, (p < n)%nat -> r (S t) p =
      if left =? 1 then end_phase l (label_of G p) m (exchanged G t m m x p)
      else TokenState m (left - 1) (exchanged G t m m x p) None.
  Proof.
    intros positive states p small. destruct (proj1 run t p small) as (inbox & shuffled & ->).
    change (Permutation inbox (delivered G t (fun q => tokens (r t q)) p)) in shuffled.
    rewrite (delivered_ext G t _ x) in shuffled by (intros; now rewrite states).
    apply (read_delivered G t m m) in shuffled as [_ <-]; [|lia]. now rewrite states.
  Qed.

  Lemma during_phase k i : begins k -> (i < steps k)%nat -> forall p, (p < n)%nat ->
    r (starts k + i)%nat p = TokenState (guess_in k) (phase_length (guess_in k) - Z.of_nat i) (tokens_in k i p) None.
  Proof.
    intros begun. destruct (guess_is_even k). induction i as [|i IH]; intros early p small.
    - now rewrite Nat.add_0_r, Z.sub_0_r, begun.
    - rewrite Nat.add_succ_r. erewrite one_step; [| |apply IH|]; try lia.
      rewrite (proj2 (Z.eqb_neq _ _)) by lia. f_equal. lia.
  Qed.

  Lemma after_phase k : begins k -> forall p, (p < n)%nat ->
    r (starts (S k)) p = end_phase l (label_of G p) (guess_in k) (tokens_in k (steps k) p).
  Proof.
    intros begun p small. rewrite end_of_next_phase. destruct (guess_is_even k), (phase_length_range k).
    destruct (steps k) as [|i] eqn:length; [lia|].
    rewrite Nat.add_succ_r. erewrite one_step; [| |apply during_phase|]; trivial; try lia.
    now rewrite (proj2 (Z.eqb_eq _ _)) by lia.
  Qed.

  Lemma phase_estimate k p : (p < n)%nat ->
    estimate (guess_in k) (Z.of_nat l * supply (guess_in k)) (tokens_in k (steps k) p) =
    if (k <? last)%nat then None else Some (Z.of_nat n).
  Proof.
    intros small. destruct model as (C & U & is_simple & <- & led), (half_lives k) as (half_life & ? & cube & length).
    destruct (guess_is_even k) as (half & even). pose proof (guess_exceeds n k ltac:(lia)) as exceeds.
    unfold tokens_in. rewrite <- (Z.mul_1_r (guess_in k)) at 4.
    destruct (Nat.ltb_spec k last);
      [apply small_guess_fails with half_life (S k)|apply large_guess_counts with half_life (S k)];
      auto using simple_width; try (unfold supply; lia).
    intros. apply simple_uncrowded; tauto.
  Qed.

  Lemma phases_begin k : (k <= last)%nat -> begins k.
  Proof.
    induction k as [|k IH]; intros early p small; [now apply run|].
    rewrite after_phase by (trivial; apply IH; lia). unfold end_phase.
    now rewrite phase_estimate, (proj2 (Nat.ltb_lt _ _)), guess_doubles.
  Qed.

  Lemma terminated t p : (starts (S last) <= t)%nat -> (p < n)%nat ->
    r t p = TokenState (guess_in last) 0 (tokens_in last (steps last) p) (Some (Z.of_nat n)).
  Proof.
    intros late small. induction late as [|t _ IH].
    - rewrite after_phase by auto using phases_begin. unfold end_phase. now rewrite phase_estimate, Nat.ltb_irrefl.
    - destruct (proj1 run t p small) as (inbox & _ & ->). now rewrite IH.
  Qed.

  Lemma every_state t : exists k i left, (k <= last)%nat /\ 0 <= left <= phase_length (guess_in k) /\
    forall p, (p < n)%nat -> r t p =
      TokenState (guess_in k) left (tokens_in k i p)
        (if (t <? token_counting_time n)%nat then None else Some (Z.of_nat n)).
  Proof.
    unfold token_counting_time. rewrite Nat.add_1_r.
    destruct (Nat.ltb_spec t (starts (S last))) as [(k & i & early & inside & ->)%phase_of_time|late].
    - exists k, i, (phase_length (guess_in k) - Z.of_nat i). repeat split; try lia.
      apply during_phase; [apply phases_begin; lia|easy].
    - exists last, (steps last), 0. pose proof (phase_length_range last). repeat split; try lia. auto using terminated.
  Qed.
End Run.

Theorem counts : theorem_token_counting.
Proof.
  intros l G r model run t p small. destruct (every_state l G r model run t) as (k & i & left & _ & _ & states).
  now rewrite states.
Qed.

Theorem sizes : theorem_token_counting_sizes.
Proof.
  intros l G r model run t p small n.
  destruct (every_state l G r model run t) as (k & i & left & early & timer & states).
  pose proof (guess_range (size G) k ltac:(lia) early : _ <= _ <= 2 * n) as guess. pose proof (phase_length_range k).
  assert (fourth : guess_in k ^ 4 <= (2 * n) ^ 4) by (apply Z.pow_le_mono_l; lia).
  assert (range : forall q, (q < size G)%nat -> 0 <= tokens (r t q) <= 32 * n ^ 4).
  { intros q small_q. rewrite states by easy. cbn [tokens].
    enough (0 <= held G (end_of_phases phase_length k) (guess_in k) (guess_in k) (supply (guess_in k)) i q <=
      supply (guess_in k)) by (unfold supply in *; lia).
    apply held_range; unfold supply; lia. }
  pose proof (range p small) as own. rewrite states in * by easy.
  cbn [TokenCounting.guess TokenCounting.timer tokens] in *.
  cbv zeta. cbn [TokenCounting.guess TokenCounting.timer tokens].
  do 3 (split; [lia|]). intros read unread shuffled.
  edestruct (read_messages_range (guess_in k) (guess_in k)) with (inbox := read) as [few balance];
    [lia|exact own| |split; [lia|exact balance]].
  intros y heard. apply (Permutation_in y) in shuffled; [|auto with datatypes].
  apply (in_delivered G t (fun q => tokens (r t q))) in shuffled as (q & small_q & _ & ->). auto.
Qed.
