(* The guesses m = 2, 4, 8, ..., and the times at which their phases start. *)
From Coq Require Import ZArith Lia.
From Histree Require Import TokenCounting.
Open Scope Z_scope.

(* Phases are numbered from 0. *)
Definition guess_in (k : nat) : Z := 2 ^ Z.of_nat (S k).

Lemma guess_doubles k : guess_in (S k) = 2 * guess_in k.
Proof. unfold guess_in. now rewrite (Nat2Z.inj_succ (S k)), Z.pow_succ_r by lia. Qed.

Lemma guess_is_even k : exists half, guess_in k = 2 * half /\ 0 < half.
Proof. exists (2 ^ Z.of_nat k). unfold guess_in. rewrite Nat2Z.inj_succ, Z.pow_succ_r; lia. Qed.

Lemma log2_guess k : Z.log2 (guess_in k) = Z.of_nat (S k).
Proof. apply Z.log2_pow2. lia. Qed.

Lemma guess_exceeds n k : (1 <= n)%nat -> Z.of_nat n < guess_in k <-> (Nat.log2 n <= k)%nat.
Proof.
  intros positive. unfold guess_in. change 2 with (Z.of_nat 2).
  rewrite <- Nat2Z.inj_pow, <- Nat2Z.inj_lt, Nat.log2_lt_pow2; lia.
Qed.

Lemma guess_range n k : (1 <= n)%nat -> (k <= Nat.log2 n)%nat -> 2 <= guess_in k <= 2 * Z.of_nat n.
Proof.
  intros positive early. destruct k as [|k]; [change (guess_in 0) with 2; lia|].
  rewrite guess_doubles. pose proof (guess_exceeds n k positive). destruct (guess_is_even k). lia.
Qed.

Lemma end_of_next_phase steps k :
  end_of_phases steps (S k) = (end_of_phases steps k + Z.to_nat (steps (guess_in k)))%nat.
Proof. reflexivity. Qed.

Lemma end_of_phases_grows steps j k : (j <= k -> end_of_phases steps j <= end_of_phases steps k)%nat.
Proof. induction 1; rewrite ?end_of_next_phase; lia. Qed.

Lemma phase_of_time steps last t : (t < end_of_phases steps last)%nat ->
  exists k i, (k < last /\ i < Z.to_nat (steps (guess_in k)) /\ t = end_of_phases steps k + i)%nat.
Proof.
  induction last as [|last IH]; [easy|]. rewrite end_of_next_phase. intros early.
  destruct (le_lt_dec (end_of_phases steps last) t) as [|(k & i & H)%IH].
  - exists last, (t - end_of_phases steps last)%nat. lia.
  - exists k, i. lia.
Qed.
