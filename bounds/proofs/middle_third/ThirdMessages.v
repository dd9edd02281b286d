(* The balance of a node, counted by messages. Give each agent p a number x p, and add it to the weight of each node
   that p has held. Then what a node u sent and what was heard from it differ by the sum of x p - x q, over the
   messages from p to q that an agent p sent while it held u. Agents may hold u at different times. *)
From Histree Require Export ThirdRuns.
Open Scope Q_scope.

Section Messages.
  Variables (X : setting) (x : nat -> Q) (u : view).
  Notation G := (G X). Notation r := (r X). Notation n := (size G). Notation all := (seq 0 n).
  Hypothesis deep : (D0 X < depth u)%nat.

  (* The share of the messages from p to q, in the step that follows time t. *)
  Definition flow (t p q : nat) : Q := one_if (equal u (r t p)) * rational (links G t p q) * (x p - x q).

  Lemma outdegree_by_links t p : (p < n)%nat ->
    rational (length (receivers G t p)) == total all (fun q => rational (links G t p q)).
  Proof.
    intros P. unfold links. erewrite (total_ext all) by (intros; apply rational_count).
    rewrite total_swap, rational_length. apply total_ext. intros q Q%receiver_exists; [|easy].
    rewrite <- (total_single Nat.eqb all (fun _ => 1) q (Nat.eqb_spec q)); [|apply seq_NoDup|now apply in_range].
    apply total_ext. intros o _. rewrite Nat.eqb_sym. ring.
  Qed.

  Definition sent_by (t p : nat) : Q := total all (fun q => one_if (equal u (r t p)) * rational (links G t p q)).

  Definition heard_by (t q : nat) : Q := total all (fun p => one_if (equal u (r t p)) * rational (links G t p q)).

  Definition surplus (t p : nat) : Q := total (branch (r t p)) (in_balance_equation u).

  Lemma surplus_step t p : (p < n)%nat -> surplus (S t) p == surplus t p + sent_by t p - heard_by t p.
  Proof.
    intros P. unfold surplus, sent_by. rewrite total_scale, <- outdegree_by_links by easy.
    assert (H : heard_by t p == total (arrivals middle_third G t (r t) p) (fun a => one_if (equal u a))).
    { unfold arrivals. rewrite total_flat_map. apply total_ext. intros o _. rewrite total_repeat. apply Qmult_comm. }
    rewrite H. destruct (step X t p P) as [(heard & shuffled & ->)|[[-> deaf] ->]].
    - cbn [branch total]. unfold in_balance_equation at 1, red. cbn [is_child outdegree_at heard_at].
      rewrite rational_count, (total_permutation _ _ _ shuffled). simpl. ring.
    - rewrite (total_zero (arrivals _ _ _ _ _)); [change (rational _) with 0; ring|].
      intros a (o & O & link & _)%in_arrivals. now destruct (deaf o).
  Qed.

  Lemma surplus_by_flows t :
    total all (fun p => x p * surplus t p) == total (seq 0 t) (fun s => total all (fun p => total all (flow s p))).
  Proof.
    induction t as [|t IH].
    { apply total_zero. intros p P%in_range. unfold surplus. rewrite total_zero; [ring|].
      intros v I%branch_depth. apply balance_is_local. intros J%above_shallower.
      pose proof (shallow_start X p P). lia. }
    rewrite seq_S, total_app, <- IH. cbn [total Nat.add].
    rewrite (total_ext all _ (fun p => x p * surplus t p + (x p * sent_by t p - x p * heard_by t p)))
      by (intros p P%in_range; rewrite surplus_step by easy; ring).
    rewrite total_add, total_sub, Qplus_0_r. apply Qplus_inj_l. unfold sent_by, heard_by.
    do 2 (erewrite (total_ext all (fun p => x p * _)) by (intros; symmetry; apply total_scale)).
    rewrite (total_swap all all (fun q p => x q * (one_if (equal u (r t p)) * _))), <- total_sub.
    apply total_ext. intros p _. rewrite <- total_sub. apply total_ext. intros q _. unfold flow. ring.
  Qed.

  (* If the agents of u have the greatest number and u is balanced, then its listeners have that number too. *)
  Lemma listeners_share_greatest t top : total all (fun p => x p * surplus t p) == 0 ->
    (forall p, (p < n)%nat -> x p <= top) -> (forall s p, (s < t)%nat -> (p < n)%nat -> u = r s p -> x p == top) ->
    forall s p q, (s < t)%nat -> (p < n)%nat -> u = r s p -> In q (receivers G s p) -> x q == top.
  Proof.
    rewrite surplus_by_flows. intros zero below holders s p q S P holds link.
    pose proof (receiver_exists X s p q P link) as Q.
    assert (H : forall s p q, In s (seq 0 t) -> In p all -> In q all -> 0 <= flow s p q).
    { clear - below holders. intros s p q S%in_range P%in_range Q%in_range%below. unfold flow.
      destruct (equal_spec u (r s p)) as [E|]; simpl; [|lra].
      rewrite (holders s p S P E). pose proof (rational_nonnegative (links G s p q)). nra. }
    assert (nothing : flow s p q <= 0).
    { rewrite <- in_range in S, P, Q. rewrite <- zero.
      eapply Qle_trans; [|apply term_le_total with (x := s); auto using total_nonnegative].
      eapply Qle_trans; [|apply term_le_total with (x := p); auto using total_nonnegative].
      apply term_le_total; auto. }
    assert (0 < rational (links G s p q)).
    { apply rational_positive, Sums.count_pos. exists q. now rewrite Nat.eqb_refl. }
    unfold flow in nothing. rewrite <- holds, equal_refl, (holders s p S P holds) in nothing. simpl in nothing.
    specialize (below q Q). nra.
  Qed.
End Messages.
