(* One phase evens the L tokens out. Let r = min(n, m). Any j <= r agents hold at most j L / r + a j (r - j), at first
   with a = L / r. By the heat equation, a - d / 2 halves in every d m^2 / 8 steps. In the end the estimate is n if
   n < m and nobody was crowded, and nobody has an estimate if n >= m. *)
From Histree Require Export TokenStep.
Open Scope Z_scope.

Lemma estimate_too_large m L x : (2 * m - 1) * x <= 2 * L -> estimate m L x = None.
Proof.
  intros few. unfold estimate. destruct (Z.ltb_spec 0 x); [|easy].
  now rewrite (proj2 (Z.ltb_ge _ _)) by (apply Z.div_le_lower_bound; lia).
Qed.

Lemma estimate_exact m L x n : n < m -> (2 * n - 1) * x <= 2 * L < (2 * n + 1) * x -> estimate m L x = Some n.
Proof.
  intros below near. unfold estimate.
  rewrite <- (Z.div_unique_pos (2 * L + x) (2 * x) n (2 * L - (2 * n - 1) * x)) by lia.
  now rewrite !(proj2 (Z.ltb_lt _ _)) by lia.
Qed.

Lemma total_leaders G c : total (size G) (fun p => if leader G p then c else 0) = Z.of_nat (leaders G) * c.
Proof.
  unfold leaders, agents. rewrite count_sum, sum_map. unfold is_leader. cbn [net name].
  induction (size G) as [|k IH]; [easy|]. rewrite seq_S, sum_app. cbn [total sum Nat.add]. rewrite IH.
  destruct (leader G k); cbn [Nat.b2n]; lia.
Qed.

(* The tokens of each agent after i steps of a phase that starts at a given time, with M tokens for each leader. *)
Fixpoint held G (start : nat) (m d M : Z) (i : nat) : nat -> Z :=
  match i with
  | O => fun p => if leader G p then M else 0
  | S i => exchanged G (start + i) m d (held G start m d M i)
  end.

Lemma held_range G start m d M i p : 0 < m <= d -> 0 <= M -> (p < size G)%nat -> 0 <= held G start m d M i p <= M.
Proof.
  intros fits nonneg. revert p. induction i; intros p small; simpl; [destruct leader; lia|now apply exchanged_range].
Qed.

Section Phase.
  Variables (G : network) (start : nat) (m width M half_life : Z).
  Notation n := (size G). Notation d := (m * width). Notation over := (over n). Notation card := (card n).
  Notation held := (held G start m d M).
  Hypotheses (is_connected : connected G) (is_undirected : undirected G) (led : (1 <= leaders G)%nat).
  Hypotheses (guess_positive : 0 < m) (width_positive : 0 < width) (thin : has_width G m width).
  Hypotheses (enough_tokens : M = 2 * m * m * m * d) (half_life_is : 8 * half_life = d * m * m).

  Let L := Z.of_nat (leaders G) * M.
  Let r := Z.min (Z.of_nat n) m.
  Let parabola j := j * (r - j).

  Lemma phase_constants : 0 < d /\ 0 < half_life /\ 0 < M <= L.
  Proof.
    assert (0 < d /\ 0 < d * m * m /\ 0 < 2 * m * m * m * d) by (repeat split; repeat apply Z.mul_pos_pos; lia).
    assert (positive : 0 < M) by lia. repeat split; try lia. clear - positive led. nia.
  Qed.

  Lemma held_nonneg i p : (p < n)%nat -> 0 <= held i p.
  Proof. pose proof phase_constants. apply held_range; [clear - guess_positive width_positive; nia|lia]. Qed.

  (* This is 2r times what A holds beyond j L / r + (d / 2) j (r - j). The last term absorbs the rounding. *)
  Let excess i A := 2 * r * over A (held i) - 2 * card A * L - r * d * parabola (card A).

  (* After i steps, the excess is at most half_life / w times its first bound. *)
  Definition shrunk_by (w : Z) (i : nat) : Prop :=
    forall A, card A <= r -> w * excess i A <= 2 * L * half_life * parabola (card A).

  Lemma empty_is_shrunk w i A : card A = 0 -> w * excess i A <= 2 * L * half_life * parabola (card A).
  Proof. intros empty. unfold excess, parabola. rewrite over_empty, empty by easy. lia. Qed.

  Lemma shrunk_at_first : shrunk_by half_life 0.
  Proof.
    intros A size. pose proof (card_nonneg n A).
    destruct (Z.eq_dec (card A) 0) as [|some]; [now apply empty_is_shrunk|].
    destruct phase_constants as (d_positive & positive & tokens).
    assert (all : over A (held 0) <= L).
    { unfold L. rewrite <- total_leaders, (over_split n A). pose proof (over_nonneg n (outside A) _ (held_nonneg 0)).
      simpl in *. lia. }
    enough (bound : excess 0 A <= 2 * L * parabola (card A)) by (clear - bound positive; nia).
    assert (wide : 0 <= r - card A <= parabola (card A)) by (unfold parabola; split; [lia|]; clear - size H some; nia).
    assert (0 <= r * d * parabola (card A)) by (apply Z.mul_nonneg_nonneg; [apply Z.mul_nonneg_nonneg|]; lia).
    assert (0 <= r * (L - over A (held 0))) by (apply Z.mul_nonneg_nonneg; lia).
    assert (0 <= L * (parabola (card A) - (r - card A))) by (apply Z.mul_nonneg_nonneg; lia).
    unfold excess. lia.
  Qed.

  Lemma greatest_set_stays_shrunk w i A : 0 < w -> shrunk_by w i -> 0 < card A -> card A = r -> excess (S i) A <= 0.
  Proof.
    intros positive old some size.
    destruct (richest_do_not_gain G (start + i) m width (held i)) with (A := A) as (T & size_T & no_gain);
      auto using held_nonneg; [lia|].
    specialize (old T ltac:(lia)). unfold excess, parabola in *. rewrite size_T, size, Z.sub_diag in *.
    change (over A (held (S i)) <= over T (held i)) in no_gain.
    assert (2 * r * over T (held i) - 2 * r * L <= 0) by (apply Z.mul_le_mono_pos_l with w; lia).
    apply (Z.mul_le_mono_nonneg_l _ _ r) in no_gain; lia.
  Qed.

  Lemma excess_diffuses w i A : 0 < w -> shrunk_by w i -> 0 < card A < r ->
    d * (w * excess (S i) A) <= 2 * L * half_life * (d * parabola (card A) - 2).
  Proof.
    intros positive old size.
    destruct (heat_equation G (start + i) m width (held i)) with (A := A)
      as (less & same & more & size_less & size_same & size_more & heat); auto using held_nonneg.
    pose proof (old less ltac:(lia)) as old_less. pose proof (old more ltac:(lia)) as old_more.
    pose proof (old same ltac:(lia)) as old_same.
    assert (2 <= m) as two by lia.
    apply (Z.mul_le_mono_nonneg_l _ _ (d - 2)) in old_same; [|clear - two width_positive; nia].
    apply (Z.mul_le_mono_nonneg_l _ _ (2 * r * w)) in heat; [|apply Z.mul_nonneg_nonneg; lia].
    unfold excess, parabola in *. rewrite size_less, size_same, size_more in *. cbn [TokenPhase.held].
    clear - heat old_less old_same old_more. lia.
  Qed.

  Lemma parabola_range j : 0 <= j <= r -> 0 <= parabola j /\ d * parabola j <= 2 * half_life.
  Proof.
    intros size. split; [apply Z.mul_nonneg_nonneg; lia|].
    assert (r * r <= m * m) by (apply Z.square_le_mono_nonneg; lia). pose proof (Z.square_nonneg (r - 2 * j)).
    assert (low : 4 * parabola j <= m * m) by (unfold parabola; lia).
    apply (Z.mul_le_mono_nonneg_l _ _ d) in low; [lia|]. pose proof phase_constants. lia.
  Qed.

  (* A step multiplies the bound on the excess by 1 - 1 / half_life. *)
  Lemma shrunk_further w w' i : 0 < w -> 0 < w' -> w' * (half_life - 1) <= w * half_life ->
    shrunk_by w i -> shrunk_by w' (S i).
  Proof.
    intros positive positive' ratio old A size. pose proof (card_nonneg n A).
    destruct (Z.eq_dec (card A) 0) as [|some]; [now apply empty_is_shrunk|].
    destruct phase_constants as (d_positive & long & tokens), (parabola_range (card A)) as [nonneg low]; [lia|].
    set (bound := 2 * L * half_life * parabola (card A)).
    assert (0 <= bound) by (repeat (apply Z.mul_nonneg_nonneg; try lia)).
    destruct (Z.eq_dec (card A) r) as [full|partial].
    - pose proof (Z.mul_nonneg_nonpos w' _ ltac:(lia) (greatest_set_stays_shrunk w i A positive old ltac:(lia) full)).
      lia.
    - pose proof (excess_diffuses w i A positive old ltac:(lia)) as diffused.
      assert (shrunk : w * half_life * excess (S i) A <= bound * (half_life - 1)).
      { apply Z.mul_le_mono_pos_l with d; [easy|]. apply (Z.mul_le_mono_nonneg_l _ _ half_life) in diffused; [|lia].
        apply (Z.mul_le_mono_nonneg_l _ _ (2 * L * half_life)) in low; [|apply Z.mul_nonneg_nonneg; lia].
        clear - diffused low. lia. }
      apply Z.mul_le_mono_pos_l with (w * half_life); [now apply Z.mul_pos_pos|].
      apply (Z.mul_le_mono_nonneg_l _ _ w') in shrunk; [|lia].
      apply (Z.mul_le_mono_nonneg_l _ _ bound) in ratio; [|lia].
      clearbody bound. clear - shrunk ratio. lia.
  Qed.

  (* In particular, w may grow by c in each step once it is c half-lives. So a half-life doubles it. *)
  Lemma shrunk_steadily c i j : 0 < c ->
    shrunk_by (c * half_life) i -> shrunk_by (c * (half_life + Z.of_nat j)) (j + i).
  Proof.
    intros positive old. destruct phase_constants as (_ & long & _). induction j as [|j IH]; [now rewrite Z.add_0_r|].
    revert IH. apply shrunk_further; clear - positive long; nia.
  Qed.

  Lemma shrunk_by_halves k : shrunk_by (2 ^ Z.of_nat k * half_life) (k * Z.to_nat half_life).
  Proof.
    induction k as [|k IH]; [rewrite Z.mul_1_l; apply shrunk_at_first|]. destruct phase_constants as (_ & long & _).
    apply (shrunk_steadily _ _ (Z.to_nat half_life)) in IH; [|lia].
    rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. rewrite Z2Nat.id in IH by lia.
    now replace (2 * 2 ^ Z.of_nat k * half_life) with (2 ^ Z.of_nat k * (half_life + half_life)) by lia.
  Qed.

  Variables (k T : nat).
  Hypotheses (guess_is : m = 2 ^ Z.of_nat k) (enough_steps : Z.of_nat T = 2 * (Z.of_nat k + 1) * half_life).

  Lemma nearly_even A : card A <= r -> 2 * m * m * (r * over A (held T) - card A * L) <= L * parabola (card A).
  Proof.
    intros size. destruct phase_constants as (d_positive & long & tokens).
    pose proof (shrunk_by_halves (k + k + 2) A size) as shrunk.
    replace ((k + k + 2) * Z.to_nat half_life)%nat with T in shrunk by (clear - enough_steps long; nia).
    rewrite !Nat2Z.inj_add, !Z.pow_add_r, <- guess_is in shrunk by lia. change (2 ^ Z.of_nat 2) with 4 in shrunk.
    assert (small : 2 * m * m * excess T A <= L * parabola (card A)).
    { apply Z.mul_le_mono_pos_l with half_life; [easy|]. clear - shrunk. lia. }
    assert (rounding : 2 * m * m * d * r <= L).
    { transitivity (2 * m * m * d * m); [|lia]. apply Z.mul_le_mono_nonneg_l; lia. }
    pose proof (card_nonneg n A). apply (Z.mul_le_mono_nonneg_l _ _ (parabola (card A))) in rounding;
      [|apply parabola_range; lia].
    unfold excess in small. clear - small rounding. lia.
  Qed.

  Lemma one_agent p : (p < n)%nat -> card (insert p nobody) = 1 /\ over (insert p nobody) (held T) = held T p.
  Proof. intros small. unfold TokenSets.card. now rewrite !over_insert, !over_nobody. Qed.

  Lemma nobody_is_rich p : (p < n)%nat -> (2 * r - 1) * held T p <= 2 * L.
  Proof.
    intros small. destruct (one_agent p small) as [size sum], phase_constants as (_ & _ & tokens).
    assert (range : 1 <= r <= m) by lia.
    pose proof (nearly_even (insert p nobody) ltac:(lia)) as near. rewrite size, sum in near. unfold parabola in near.
    assert (gap : (2 * r - 1) * (r - 1) <= 2 * m * m) by (clear - range; nia).
    apply (Z.mul_le_mono_nonneg_l _ _ L) in gap; [|lia]. apply (Z.mul_le_mono_nonneg_l _ _ (2 * r - 1)) in near; [|lia].
    apply Z.mul_le_mono_pos_l with (2 * m * m * r); [repeat apply Z.mul_pos_pos; lia|]. clear - near gap. lia.
  Qed.

  Theorem small_guess_fails p : m <= Z.of_nat n -> (p < n)%nat -> estimate m L (held T p) = None.
  Proof. intros large small. apply estimate_too_large. replace m with r at 1 by lia. now apply nobody_is_rich. Qed.

  Hypothesis nobody_is_crowded : forall i p, (i < T)%nat -> (p < n)%nat -> uncrowded G (start + i) m p = true.

  Lemma no_token_is_lost i : (i <= T)%nat -> total n (held i) = L.
  Proof.
    induction i as [|i IH]; intros early; [apply total_leaders|].
    rewrite <- IH by lia. apply tokens_conserved; auto.
  Qed.

  Lemma nobody_is_poor p : Z.of_nat n < m -> (p < n)%nat -> 2 * L < (2 * r + 1) * held T p.
  Proof.
    intros large small. destruct (one_agent p small) as [size sum], phase_constants as (_ & _ & tokens).
    assert (range : 1 <= r < m) by lia. pose proof (no_token_is_lost T (le_n _)) as all.
    rewrite (over_split n (insert p nobody)), sum in all. set (others := outside (insert p nobody)) in *.
    assert (size_others : card others = r - 1) by (unfold others; rewrite card_outside; lia).
    pose proof (nearly_even others ltac:(lia)) as near. unfold parabola in near.
    replace (over others (held T)) with (L - held T p) in near by lia. rewrite size_others in near.
    assert (gap : (2 * r + 1) * (r - 1) < 2 * m * m) by (clear - range; nia).
    apply (Z.mul_lt_mono_pos_l L) in gap; [|lia]. apply (Z.mul_le_mono_nonneg_l _ _ (2 * r + 1)) in near; [|lia].
    apply Z.mul_lt_mono_pos_l with (2 * m * m * r); [repeat apply Z.mul_pos_pos; lia|]. clear - near gap. lia.
  Qed.

  Theorem large_guess_counts p : Z.of_nat n < m -> (p < n)%nat -> estimate m L (held T p) = Some (Z.of_nat n).
  Proof.
    intros large small. apply estimate_exact; [easy|]. replace (Z.of_nat n) with r by lia.
    split; [now apply nobody_is_rich|now apply nobody_is_poor].
  Qed.
End Phase.
