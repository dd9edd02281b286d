(* The warnings in one phase of the variant for multigraphs. Nobody is warned unless somebody was crowded. Then each
   step of the flood warns one more agent at least, until all are warned. *)
From Histree Require Export TokenStep.
Open Scope Z_scope.

Section Warnings.
  Variables (G : network) (start : nat) (m : Z) (T : nat). (* tokens move in the first T steps *)
  Notation n := (size G).

  Fixpoint warned_after (i : nat) : set :=
    match i with
    | O => nobody
    | S i => fun p => warned_after i p ||
        if (T <=? i)%nat then existsb (fun q => (0 <? link G (start + i) q p) && warned_after i q) (seq 0 n)
        else negb (uncrowded G (start + i) m p)
    end.

  Definition never_crowded : Prop := forall i p, (i < T)%nat -> (p < n)%nat -> uncrowded G (start + i) m p = true.

  Lemma warnings_last i j p : (i <= j)%nat -> warned_after i p = true -> warned_after j p = true.
  Proof. induction 1 as [|j _ IH]; [easy|]. intros H%IH. simpl. now rewrite H. Qed.

  Lemma no_false_warning i p : never_crowded -> (p < n)%nat -> warned_after i p = false.
  Proof.
    intros calm. revert p. induction i as [|i IH]; intros p small; [easy|]. simpl. rewrite IH by easy.
    destruct (Nat.leb_spec T i); [|now rewrite calm].
    apply not_true_is_false. intros (q & I%in_seq & [_ warning]%andb_prop)%existsb_exists.
    now rewrite IH in warning by lia.
  Qed.

  Hypothesis is_connected : connected G.

  Lemma warning_spreads i : (T <= i)%nat -> 0 < card n (warned_after i) ->
    Z.min (Z.of_nat n) (card n (warned_after i) + 1) <= card n (warned_after (S i)).
  Proof.
    intros flooding%Nat.leb_le some.
    assert (grows : forall p, (p < n)%nat ->
      (if warned_after i p then 1 else 0) <= if warned_after (S i) p then 1 else 0).
    { intros p _. simpl. now destruct (warned_after i p); [|destruct (_ || _)]. }
    pose proof (total_le n _ _ grows : card n _ <= card n _).
    destruct (Z_le_gt_dec (Z.of_nat n) (card n (warned_after i))); [lia|].
    destruct (link_into_set G (start + i) (outside (warned_after i)) is_connected)
      as (q & p & small_q & small_p & knows%negb_false_iff & unaware%negb_true_iff & linked%Z.ltb_lt).
    { rewrite card_outside. lia. }
    enough (card n (warned_after i) + 1 <= card n (warned_after (S i))) by lia.
    apply (total_gap n _ _ p 1 grows small_p). simpl. rewrite unaware, flooding, (proj2 (existsb_exists _ _)); [easy|].
    exists q. rewrite in_seq, linked. split; [lia|easy].
  Qed.

  Theorem flood_is_complete j : (n <= j)%nat -> never_crowded \/
    ~ never_crowded /\ forall p, (p < n)%nat -> warned_after (T + j) p = true.
  Proof.
    intros long. destruct (some_or_none n (warned_after T)) as [(q & small_q & warning)|none]; [right; split|left].
    - intros calm. now rewrite no_false_warning in warning.
    - assert (many : Z.min (Z.of_nat n) (Z.of_nat j + 1) <= card n (warned_after (T + j))).
      { clear long. induction j as [|j IH].
        - rewrite Nat.add_0_r. pose proof (over_term n _ (fun _ => 1) q ltac:(easy) small_q warning : 1 <= card n _).
          lia.
        - rewrite Nat.add_succ_r. pose proof (warning_spreads (T + j)). lia. }
      intros p small. apply not_false_is_true. intros unaware%negb_true_iff.
      pose proof (over_term n (outside (warned_after (T + j))) (fun _ => 1) p ltac:(easy) small
        unaware : 1 <= card n _) as H.
      rewrite card_outside in H. lia.
    - intros i p early small. apply not_false_is_true. intros crowded.
      specialize (none p small). rewrite (warnings_last (S i)) in none; [easy..|].
      simpl. now rewrite crowded, (proj2 (Nat.leb_gt _ _)), orb_true_r.
  Qed.
End Warnings.
